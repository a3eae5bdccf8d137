/* lcdsim-avr, which `lcdsim avr` starts: runs AVR firmware on simavr, wired to a module. */
#include "avr/board.h"
#include "avr/remarks.h"
#include "avr/window.h"
#include "common/report.h"
#include "common/terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An Arduino Uno's: its fuses hold it in reset for 65 ms after power-up. */
#define DEFAULT_MCU "atmega328p"
#define DEFAULT_CLOCK "16MHz"
#define DEFAULT_BOOT_DELAY "65ms"

#define DEFAULT_END (2 * LCDSIM_S)
#define VIEW_STEP (10 * LCDSIM_MS)

enum {
    OPTION_MCU,
    OPTION_CLOCK,
    OPTION_BOOT_DELAY,
    OPTION_VCD,
    OPTION_VIEW
};

enum {
    SLOWEST_CLOCK_HZ = 1000,
    FASTEST_CLOCK_HZ = 100000000
};

static const command_spec spec = {
    .name = "avr",
    .operands = "FIRMWARE -m MODULE",
    .about = "Runs AVR firmware (ELF or Intel hex) against the module for 2 s, or until --at, and reports as `run` "
             "does. In --map a signal is a pin of the MCU: PB4, an Arduino pin such as 12 or A0, GND or VCC. DB=PORTD "
             "maps a whole port, and SCL,SDA puts a backpack on the TWI. With no map the wiring is the Arduino "
             "tutorial's, RS=12,E=11,DB4=5,DB5=4,DB6=3,DB7=2.",
    .examples = "lcdsim avr HelloWorld.ino.hex -m 1602\n"
                "lcdsim avr clock.elf -m 2004 --map SCL,SDA --view\n"
                "lcdsim avr main.elf -m 1602 --clock 8MHz --map DB=PORTD,RS=PB0,RW=PB1,E=PB2",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_MODULE | TAKES_CORNER | TAKES_AT | TAKES_VERDICT | TAKES_JSON | TAKES_PICTURES,
    .own = {[OPTION_MCU] = {"mcu", "NAME", "the MCU (default: the one that the ELF file names, else " DEFAULT_MCU ")"},
            [OPTION_CLOCK] = {"clock", "FREQUENCY", "its clock, F_CPU (default " DEFAULT_CLOCK ")"},
            [OPTION_BOOT_DELAY] = {"boot-delay", "TIME",
                                   "from power-up to the first instruction (default " DEFAULT_BOOT_DELAY ")"},
            [OPTION_VCD] = {"vcd", "FILE", "record the bus, for `lcdsim view`"},
            [OPTION_VIEW] = {"view", NULL, "show the module live, until its window is closed"}}};

/* All that a run holds. Each part is zero until it is opened. */
typedef struct {
    const arguments *given;
    firmware *image;
    mcu chip;
    lcdsim_description *description;
    wiring wires;
    lcdsim *lcd;
    board circuit;
    window shown;
} simulation;

static bool read_clock(const char *text, uint32_t *clock_hz, lcdsim_error *error)
{
    double hz = 0;
    if (!lcdsim_parse_frequency(text, &hz) || hz < SLOWEST_CLOCK_HZ || hz > FASTEST_CLOCK_HZ) {
        return fail_with(error, "--clock: '%s' is not a frequency from %s to %s; write it like " DEFAULT_CLOCK, text,
                         lcdsim_format_frequency(SLOWEST_CLOCK_HZ).text,
                         lcdsim_format_frequency(FASTEST_CLOCK_HZ).text);
    }
    *clock_hz = (uint32_t)lround(hz);
    return true;
}

static bool read_boot_delay(const char *text, lcdsim_time *delay, lcdsim_error *error)
{
    return (lcdsim_parse_time(text, delay) && *delay >= 0) ||
           fail_with(error, "--boot-delay: '%s' is not a delay; write it like " DEFAULT_BOOT_DELAY " or 0", text);
}

static const char *first_given(const char *option, const char *from_file, const char *fallback)
{
    if (option) {
        return option;
    }
    return *from_file ? from_file : fallback;
}

static bool open_mcu(simulation *run, lcdsim_error *error)
{
    const char *const *own = run->given->own;
    run->image = firmware_load(run->given->operands[0], error);
    if (!run->image) {
        return false;
    }
    char file_clock[sizeof "4294967295"] = "";
    if (run->image->clock_hz) {
        snprintf(file_clock, sizeof file_clock, "%u", run->image->clock_hz);
    }
    mcu_settings settings = {.name = first_given(own[OPTION_MCU], run->image->mcu, DEFAULT_MCU)};
    return read_clock(first_given(own[OPTION_CLOCK], file_clock, DEFAULT_CLOCK), &settings.clock_hz, error) &&
           read_boot_delay(first_given(own[OPTION_BOOT_DELAY], "", DEFAULT_BOOT_DELAY), &settings.boot_delay, error) &&
           mcu_open(&run->chip, &settings, run->image, error);
}

static bool names_a_backpack(const arguments *given)
{
    for (size_t i = 0; i < given->setting_count; i++) {
        if (strcmp(given->settings[i].name, "backpack") == 0 || strcmp(given->settings[i].name, "i2c-address") == 0) {
            return true;
        }
    }
    return false;
}

static bool open_module(simulation *run, lcdsim_error *error)
{
    const arguments *given = run->given;
    bool is_named = names_a_backpack(given);
    const char *map = is_named && !given->map ? "SCL,SDA" : given->map;
    pinout pins = board_pinout(&run->chip);
    run->description = lcdsim_description_load(given->module, given->options, error);
    if (!run->description || !wiring_parse(&run->wires, map, &pins, run->description, error)) {
        return false;
    }
    if (is_named && !has_backpack(&run->wires)) {
        return fail_with(error,
                         "--backpack and --i2c-address need SCL and SDA in --map, in place of the parallel pins");
    }
    if (!is_named && has_backpack(&run->wires) && !lcdsim_options_set(given->options, "backpack", "default", error)) {
        return false;
    }
    run->lcd = lcdsim_open_described(run->description, given->options, error);
    return run->lcd;
}

static bool set_up(simulation *run, lcdsim_error *error)
{
    const char *const *own = run->given->own;
    if (!open_mcu(run, error) || !open_module(run, error) ||
        (own[OPTION_VCD] && !lcdsim_record(run->lcd, own[OPTION_VCD], error)) ||
        (own[OPTION_VIEW] && !window_open(&run->shown, run->lcd, run->given, has_backpack(&run->wires), error))) {
        return false;
    }
    board_connect(&run->circuit, &run->chip, &run->wires, run->lcd);
    return true;
}

static void run_in_view(simulation *run)
{
    lcdsim_time end = run->given->at < LCDSIM_TIME_MAX ? run->given->at : LCDSIM_TIME_MAX - VIEW_STEP;
    lcdsim_time time = 0;
    do {
        time = time + VIEW_STEP < end ? time + VIEW_STEP : end;
    } while (board_run(&run->circuit, time) && window_follow(&run->shown, time) && time < end);
}

static int report(simulation *run)
{
    const lcdsim_summary *summary = lcdsim_get_summary(run->lcd);
    if (run->chip.crash) {
        return explain_crash(&run->chip, run->image);
    }
    warn_of_surprises(&run->chip, run->image);
    if (!summary->transfers) {
        return explain_silence(&run->circuit, run->image, summary->now);
    }
    lcdsim_trace_info source = {.path = run->image->path,
                                .format = "avr",
                                .end = summary->now,
                                .wired = run->wires.wired,
                                .map = run->wires.map,
                                .progress = 1};
    for (int bit = 0; bit < LCDSIM_PIN_COUNT; bit++) {
        source.signals[bit] = source.wired >> bit & 1 ? run->wires.signals[bit] : NULL;
    }
    return report_run(run->lcd, &source, run->given);
}

static int simulate(simulation *run)
{
    lcdsim_error error;
    if (!set_up(run, &error)) {
        return complain_of(&error);
    }
    if (run->shown.viewer) {
        run_in_view(run);
        if (!window_wait(&run->shown, run->lcd)) {
            return EXIT_CANNOT_RUN;
        }
    } else {
        board_run(&run->circuit, run->given->at < LCDSIM_TIME_MAX ? run->given->at : DEFAULT_END);
    }
    bool is_saved = !run->given->own[OPTION_VCD] || lcdsim_record_finish(run->lcd, &error);
    return is_saved ? report(run) : complain_of(&error);
}

static int run_firmware(const arguments *given)
{
    if (!check_not_an_input(given, given->own[OPTION_VCD])) {
        return EXIT_CANNOT_RUN;
    }
    static simulation run;
    run.given = given;
    int status = simulate(&run);
    lcdsim_close(run.lcd);
    lcdsim_description_free(run.description);
    free(run.image);
    return status;
}

int main(int argc, char **argv)
{
    return run_command(&spec, argc, argv, run_firmware);
}
