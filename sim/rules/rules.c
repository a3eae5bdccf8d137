/* What each rule means. `lcdsim explain` and docs/rules.md are made from this text. The figures come from the
 * controllers' descriptions, so none stands here. */
#include "rules/rule_id.h"
#include "support/error.h"

#include <lcdsim/util.h>

#include <strings.h>

#define BOTH .character = true, .graphic = true
#define CHARACTER .character = true
#define GRAPHIC .graphic = true

static const lcdsim_rule rules[RULE_COUNT] = {
    [RULE_E_CYCLE] =
        {"e-cycle", LCDSIM_ERROR, BOTH, .summary = "E pulses come too close together",
         .meaning = "The time from one E pulse to the next is under the minimum. It runs from rise to rise on a "
                    "character controller, where each nibble is a cycle, and from fall to fall on a KS0108.",
         .symptom = "Rubbish that gets worse with a faster CPU clock or more optimisation, and only on some modules.",
         .fix = "Add a short delay after each pulse, also between the two nibbles of a byte and between busy polls."},
    [RULE_E_HIGH] =
        {"e-high", LCDSIM_ERROR, BOTH, .summary = "E is not high for long enough",
         .meaning = "An E pulse is shorter than the controller needs to see it.",
         .symptom = "A blank display or dropped characters. On a 4-bit bus, rubbish from the first missed pulse on.",
         .fix = "Put a delay between raising and lowering E. Two port writes in a row are too fast on most MCUs."},
    [RULE_E_LOW] = {"e-low", LCDSIM_ERROR, BOTH, .summary = "E is not low for long enough",
                    .meaning = "The gap between two E pulses is under the minimum.",
                    .symptom = "Two pulses count as one, so bytes or columns go missing.",
                    .fix = "Put a delay after lowering E as well as after raising it."},
    [RULE_E_EDGE] = {"e-edge", LCDSIM_ERROR, BOTH, .summary = "E rises or falls too slowly",
                     .meaning = "E spends too long between its levels. A trace shows that only where E is x between a "
                                "0 and a 1, as in a simulation with slew.",
                     .symptom = "Doubled characters or a lost nibble, which change when a cable is moved or probed.",
                     .fix = "Shorten the wire, remove any filter on E, and drive it from a push-pull output."},
    [RULE_ADDRESS_SETUP] =
        {"address-setup", LCDSIM_ERROR, BOTH, .summary = "RS, RW or a select changes too shortly before E rises",
         .meaning = "RS, RW and the chip selects must be stable for a while before E rises. One that changes together "
                    "with E has a set-up time of zero.",
         .symptom = "The first character after an instruction is missing, or an instruction shows up as a character. "
                    "It works on one clone and not on another.",
         .fix = "Set them in one write and raise E in a later one. Behind an I2C backpack that means a separate byte."},
    [RULE_ADDRESS_HOLD] = {"address-hold", LCDSIM_ERROR, BOTH,
                           .summary = "RS, RW or a select changes too soon after E falls",
                           .meaning = "RS, RW and the chip selects must keep their levels for a while after E falls.",
                           .symptom = "Data is now and then taken as an instruction, or goes to the wrong chip.",
                           .fix = "Lower E on its own. In an FPGA, change the other pins one clock later."},
    [RULE_DATA_SETUP] = {"data-setup", LCDSIM_ERROR, BOTH,
                         .summary = "the data changes too shortly before it is latched",
                         .meaning = "Written data must be stable for a while before E falls. The NT7108's own "
                                    "datasheet counts to the rise of E instead.",
                         .symptom = "Wrong characters or stray dots, a bit or two away from what was sent.",
                         .fix = "Put the data on the bus before raising E."},
    [RULE_DATA_HOLD] = {"data-hold", LCDSIM_ERROR, BOTH, .summary = "the data changes too soon after E falls",
                        .meaning = "Written data must stay on the bus for a while after E falls. Data that changes "
                                   "together with E has a hold time of zero.",
                        .symptom = "Characters that mix one byte with the next.",
                        .fix = "Lower E on its own, and change or release the data afterwards."},
    [RULE_READ_EARLY] =
        {"read-early", LCDSIM_ERROR, BOTH, .summary = "read data is taken before it is valid",
         .meaning = "The module needs time after E rises to put its answer on the bus. A live run sees when the host "
                    "samples it; a recording shows only a read pulse that is too short.",
         .symptom = "A busy poll that ends too soon or never, or dots that spread in read-modify-write drawing.",
         .fix = "Raise E, wait, read the pins, and only then lower E. Allow for the MCU's input synchroniser."},
    [RULE_RESET_PULSE] = {"reset-pulse", LCDSIM_ERROR, GRAPHIC, .summary = "RST is not low for long enough",
                          .meaning = "The reset pulse is shorter than the controller needs.",
                          .symptom = "The picture is rolled vertically, or a chip keeps its state from before.",
                          .fix = "Put a delay between lowering and raising RST."},
    [RULE_ADDRESS_UNSTABLE] = {"address-unstable", LCDSIM_ERROR, BOTH,
                               .summary = "RS, RW or a select changes while E is high",
                               .meaning = "RS, RW and the chip selects must not move during an E pulse. The model uses "
                                          "their levels at the fall of E; a real chip may use either.",
                               .symptom =
                                   "Instructions and data are mixed up, or the module drives the bus for a moment.",
                               .fix = "Let E idle low, and raise it only after the other pins are set."},
    [RULE_CONTENTION] = {"contention", LCDSIM_ERROR, BOTH, .summary = "two outputs drive the data bus",
                         .meaning = "Two chips answer one read differently, or the host drives the data bus while the "
                                    "module answers. In a recording only an x in read data shows the latter.",
                         .symptom = "Wrong read data, a busy poll that hangs, and a dip in the supply.",
                         .fix = "Make the data pins inputs before a read, and read one chip at a time."},
    [RULE_UNDEFINED_LEVEL] = {"undefined-level", LCDSIM_ERROR, BOTH,
                              .summary = "an unknown or floating level is latched",
                              .meaning = "E falls while an input is x, or on a KS0108, which has no pull-ups, while "
                                         "one floats. The model takes such a pin as low.",
                              .symptom = "A design that works in simulation and behaves differently at each power-up.",
                              .fix = "Give every output a reset value, and drive the pins before the first pulse."},
    [RULE_BUSY] = {"busy", LCDSIM_ERROR, BOTH, .summary = "an access comes while the chip is busy",
                   .meaning = "Only a status read is served while an instruction runs. Anything else is lost, or with "
                              "`--on-busy accept` executed all the same.",
                   .symptom =
                       "The first characters after Clear Display or Return Home are missing, or every second one is.",
                   .fix = "Wait for the instruction's time at the slowest oscillator, or poll the busy flag. Clear "
                          "Display and Return Home take far longer than the rest."},
    [RULE_POWER_ON_WAIT] =
        {"power-on-wait", LCDSIM_ERROR, CHARACTER, .summary = "an access comes during the power-on reset",
         .meaning = "The controller resets itself after the supply comes up, and ignores the bus until that is over.",
         .symptom =
             "One dark row or a blank display after power-up, yet it works after pressing the MCU's reset button.",
         .fix = "Wait before the first instruction. If the trace starts later than the supply, as a testbench that "
                "skips the wait does, use `--start powered`."},
    [RULE_IN_RESET] = {"in-reset", LCDSIM_ERROR, GRAPHIC, .summary = "a write comes while RST is low",
                       .meaning = "A KS0108 in reset serves status reads only. Writes are lost.",
                       .symptom = "A blank display, as Display On never arrived.",
                       .fix = "Raise RST before the first instruction, or tie it high."},
    [RULE_SLOW_OSCILLATOR] = {"slow-oscillator", LCDSIM_WARNING, CHARACTER,
                              .summary = "a fixed wait is too short for a slow part",
                              .meaning = "The datasheet's execution times hold at the typical oscillator frequency. "
                                         "This wait is enough there, and not at the slow end of the range.",
                              .symptom = "Characters go missing on some modules, at a lower supply, or when it is hot.",
                              .fix = "Wait for the time at the slowest oscillator, or poll the busy flag."},
    [RULE_BUSY_MARGINAL] =
        {"busy-marginal", LCDSIM_WARNING, GRAPHIC, .summary = "a fixed wait is within the chip's busy time",
         .meaning = "A KS0108's busy time varies, and this access comes after the shortest but before the longest.",
         .symptom = "Columns go missing now and then, and the rest of the row moves left.",
         .fix = "Wait for the longest busy time, or poll the busy flag."},
    [RULE_INIT_WAIT] = {"init-wait", LCDSIM_WARNING, CHARACTER,
                        .summary = "a wait of the initialisation flow is too short",
                        .meaning = "The vendor's flow has waits after power-on and after the first function sets. They "
                                   "bring back a chip whose own reset failed.",
                        .symptom = "The display starts on most power-ups, and stays blank or shows rubbish on others.",
                        .fix = "Use the waits of the vendor's flow."},
    [RULE_INIT_SEQUENCE] =
        {"init-sequence", LCDSIM_WARNING, CHARACTER, .summary = "RAM is written before any function set",
         .meaning = "After its reset the controller is in 8-bit, 1-line mode with the display off, and no function set "
                    "has changed that.",
         .symptom = "One dark row, or text on the first row only.",
         .fix = "Initialise the module first. If that happened before the trace begins, use `--start running`."},
    [RULE_EARLY_BUSY_READ] = {"early-busy-read", LCDSIM_WARNING, CHARACTER,
                              .summary = "the busy flag is polled before it is valid",
                              .meaning = "During the first function sets the bus width is not settled, and the vendor "
                                         "does not say what a status read returns.",
                              .symptom = "Initialisation hangs, or ends a nibble out of step, after a warm restart.",
                              .fix = "Use fixed waits up to the last of the repeated function sets."},
    [RULE_LATE_FUNCTION_SET] = {"late-function-set", LCDSIM_WARNING, CHARACTER,
                                .summary = "lines or font change after initialisation",
                                .meaning = "Hitachi fixes the number of lines and the font at initialisation. No "
                                           "vendor says what a later change does; the model applies it.",
                                .symptom = "The second row vanishes or the contrast jumps, on some clones only.",
                                .fix = "Set lines and font once, or repeat the whole initialisation. A digit or a "
                                       "space sent with RS low is a function set too."},
    [RULE_NIBBLE_SLIP] =
        {"nibble-slip", LCDSIM_WARNING, CHARACTER, .summary = "the halves of a byte do not belong together",
         .meaning = "On a 4-bit bus every E pulse is half a byte. After one pulse too many or too few, the halves "
                    "differ in RS or RW, or the driver's wait falls between them.",
         .symptom = "Everything is rubbish from one moment on, until the next initialisation.",
         .fix = "Give every byte two pulses, busy-flag reads too, and each lone nibble of the initialisation one. Look "
                "for a glitch on E, or an interrupt that also writes to the display."},
    [RULE_BAD_ADDRESS] = {"bad-address", LCDSIM_WARNING, CHARACTER, .summary = "an address is outside DDRAM",
                          .meaning = "DDRAM has a gap between its two lines, and ends before the addresses do. What a "
                                     "chip does there is undefined; the model goes on at the start of the next line.",
                          .symptom = "Text appears in the wrong place on one clone and nowhere on another.",
                          .fix = "Check the row addresses, and that the column is in range."},
    [RULE_UNDEFINED_INSTRUCTION] =
        {"undefined-instruction", LCDSIM_WARNING, BOTH, .summary = "a code is not in the instruction table",
         .meaning = "The controller has no instruction with this code. The model ignores it.",
         .symptom = "Usually nothing, but the byte that was meant is missing.",
         .fix = "Check RS, the order of the data wires, and that the driver is for this controller."},
    [RULE_STALE_READ] = {"stale-read", LCDSIM_WARNING, CHARACTER, .summary = "RAM is read with no address set before",
                         .meaning = "A read returns the data register, which an address set, a cursor shift or an "
                                    "earlier read loads. After a write it still holds the byte written.",
                         .symptom = "The first byte read back is wrong.",
                         .fix = "Set the address just before reading."},
    [RULE_READ_MISMATCH] = {"read-mismatch", LCDSIM_WARNING, BOTH,
                            .summary = "recorded read data differs from the model's",
                            .meaning = "The bus shows another answer than the traffic so far implies. RAM that was "
                                       "never written, and the busy flag, are not compared.",
                            .symptom = "The real screen differs from the simulated one.",
                            .fix = "Make all data pins inputs in a read, check their wires, and look for a transfer "
                                   "that the module or the capture missed."},
    [RULE_DISPLAY_OFF] = {"display-off", LCDSIM_WARNING, BOTH,
                          .summary = "the display is off and hides what was written",
                          .meaning = "The run ends with content in RAM and the display-off bit hiding it. A display "
                                     "that is being flashed is not reported.",
                          .symptom = "A blank display, or a blank half, with the backlight on.",
                          .fix = "Switch the display on. The vendors' flows leave it off, and so does a reset; each "
                                 "chip of a module has its own bit."},
    [RULE_ONE_LINE_MODE] =
        {"one-line-mode", LCDSIM_WARNING, CHARACTER, .summary = "1-line mode hides what was written",
         .meaning = "The run ends with text for the second line, and the controller drives the first only.",
         .symptom =
             "Row 2 is blank (rows 2 and 4 of four, the right half of a split 16x1), and the contrast is too dark.",
         .fix =
             "Set N in the function set. On a 4-bit bus it takes a whole function set after the switch to 4-bit mode."},
    [RULE_TEXT_IN_CGRAM] =
        {"text-in-cgram", LCDSIM_WARNING, CHARACTER, .summary = "text goes to CGRAM",
         .meaning = "After Set CGRAM Address all data goes to CGRAM, until a DDRAM address is set, or Clear Display or "
                    "Return Home is sent.",
         .symptom = "Text printed after defining a character does not appear, and custom characters turn to noise.",
         .fix = "Set the cursor after defining characters."},
    [RULE_ROW_OFFSET] = {"row-offset", LCDSIM_WARNING, CHARACTER,
                         .summary = "rows 3 and 4 are addressed for another width",
                         .meaning = "Rows 3 and 4 continue rows 1 and 2, so their addresses depend on the width. Text "
                                    "starts at those of the other common width, and never at this module's own.",
                         .symptom =
                             "Rows 3 and 4 are indented by four columns, or begin at the right end of rows 1 and 2.",
                         .fix = "Give the driver the right width, or correct its table of row addresses."},
    [RULE_OFF_SCREEN_TEXT] = {"off-screen-text", LCDSIM_WARNING, CHARACTER,
                              .summary = "text is written where it is never shown",
                              .meaning = "DDRAM is longer than most glasses. This text lies outside the glass, and is "
                                         "never shifted into view or read back.",
                              .symptom = "A long line is cut off, or only the left half of a 16x1 works.",
                              .fix = "Set the address at the start of each row; text does not wrap."},
    [RULE_CHIP_UNUSED] = {"chip-unused", LCDSIM_WARNING, GRAPHIC, .summary = "a chip is never selected",
                          .meaning = "One of the module's KS0108s takes no part in any transfer.",
                          .symptom = "Half of the picture is missing, or both halves are drawn on one side.",
                          .fix = "Check the wiring and polarity of the chip selects. They are active high on some "
                                 "modules and active low on others."},
    [RULE_UNINITIALISED_RAM] =
        {"uninitialised-ram", LCDSIM_WARNING, GRAPHIC, .summary = "RAM that was never written is on show",
         .meaning = "A KS0108's RAM is random at power-up, and a reset does not clear it. The model shows it as off.",
         .symptom = "Random dots around the picture.", .fix = "Clear every page of every chip at start-up."},
};

const lcdsim_rule *lcdsim_get_rule(size_t index)
{
    return index < RULE_COUNT ? &rules[index] : NULL;
}

const lcdsim_rule *lcdsim_find_rule(const char *name, lcdsim_error *error)
{
    const char *names[RULE_COUNT + 1] = {0};
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (strcasecmp(name, rules[i].name) == 0) {
            return &rules[i];
        }
        names[i] = rules[i].name;
    }
    error_set(error, "there is no rule '%s'; the nearest is '%s', and `lcdsim explain` lists them all", name,
              lcdsim_nearest_word(name, names));
    return NULL;
}

rule_id rule_id_of(const lcdsim_rule *rule)
{
    return (rule_id)(rule - rules);
}
