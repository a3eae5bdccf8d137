/* nibble-slip: the two halves of a byte do not belong together. */
#include "module/module.h"

enum {
    CROSSED_WHILE_BUSY = 2,  /* bytes in a row that prove a slip, where they also meet a busy chip */
    CROSSED_WHILE_READY = 4, /* and where they do not: an interrupt may fall between two nibbles now and then */
};

static void report(lcdsim *lcd, nibble_watch *watch, const occurrence *seen)
{
    /* One slip spoils every byte after it, and is still one mistake. */
    if (!watch->slipped) {
        rule_fires(lcd, RULE_NIBBLE_SLIP, seen);
    }
    watch->slipped = true;
}

/* Most drivers send a byte's nibbles close together and then wait. After a slip the wait falls inside each byte. */
static void observe_gaps(lcdsim *lcd, nibble_watch *watch, const character_byte *byte, bool met_busy)
{
    lcdsim_time inside = byte->time - byte->first_fall;
    lcdsim_time before = byte->first_fall - watch->previous_time;
    if (is_much_longer(before, inside)) {
        watch->paired_bytes += watch->paired_bytes < HABIT;
        watch->crossed_bytes = 0;
        watch->slipped = false;
        return;
    }
    if (!is_much_longer(inside, before) || watch->paired_bytes < HABIT) {
        watch->crossed_bytes = 0;
        return;
    }
    if (watch->crossed_bytes == 0) {
        /* The byte before began with the odd nibble out. */
        watch->suspect = (occurrence){watch->previous_first_fall,
                                      watch->previous_time,
                                      inside,
                                      before,
                                      (lcdsim_pins)LCDSIM_E << byte->chip,
                                      SEEN_IN_GAPS,
                                      .chip = byte->chip};
    }
    watch->crossed_bytes += watch->crossed_bytes < CROSSED_WHILE_READY;
    if (watch->crossed_bytes >= (met_busy ? CROSSED_WHILE_BUSY : CROSSED_WHILE_READY)) {
        report(lcd, watch, &watch->suspect);
    }
}

static bool selects_eight_bit(const character_byte *byte)
{
    return byte->operation == HD44780_FUNCTION_SET && (byte->value & HD44780_EIGHT_BIT);
}

/* A host that restarts between two nibbles completes the old byte with the first 3h of its initialisation. The flow is
 * made for that, so the slip is held back until the next byte shows whether the flow goes on. */
static bool observe_differing(lcdsim *lcd, nibble_watch *watch, const character_byte *byte, lcdsim_pins differing)
{
    occurrence seen = {byte->first_fall, byte->time, .pins = differing, .chip = byte->chip};
    bool is_instruction = byte->operation < HD44780_WRITE_DATA;
    if (!is_instruction || (byte->value & LCDSIM_DB_LOW) != HD44780_NIBBLE_8_BIT) {
        report(lcd, watch, &seen);
        return false;
    }
    watch->suspect = seen;
    watch->suspended = !selects_eight_bit(byte);
    return true;
}

bool nibbles_observe(lcdsim *lcd, const character_byte *byte, lcdsim_pins differing, bool met_busy)
{
    nibble_watch *watch = &lcd->state.characters[byte->chip].nibbles;
    bool restarting = false;
    if (watch->suspended && !selects_eight_bit(byte)) {
        report(lcd, watch, &watch->suspect);
    }
    watch->suspended = false;
    if (differing) {
        restarting = observe_differing(lcd, watch, byte, differing);
    } else if (byte->operation != HD44780_READ_STATUS) {
        observe_gaps(lcd, watch, byte, met_busy);
    }
    if (selects_eight_bit(byte)) {
        watch->slipped = false;
        watch->crossed_bytes = 0;
    }
    watch->previous_first_fall = byte->first_fall;
    watch->previous_time = byte->time;
    return restarting;
}
