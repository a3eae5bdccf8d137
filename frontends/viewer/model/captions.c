#include "viewer/model/captions.h"

enum {
    BUSY_FLAG = 0x80 /* of the status, in both families */
};

lcdsim_label caption_address(const lcdsim_location *location)
{
    lcdsim_label label;
    if (location->ram == LCDSIM_PAGE_RAM) {
        snprintf(label.text, sizeof label.text, "page %d, Y %d", location->address / PAGE_BYTES,
                 location->address % PAGE_BYTES);
    } else {
        snprintf(label.text, sizeof label.text, "%s %02Xh", location->ram == LCDSIM_DDRAM ? "DDRAM" : "CGRAM",
                 (unsigned)location->address);
    }
    return label;
}

/* Only characters that every font has are spelt out; the inspector shows the dots of the others. */
static bool is_plain_character(const lcdsim_description *module, lcdsim_ram ram, int value)
{
    return ram == LCDSIM_DDRAM && module->rom->unicode[value] >= ' ' && module->rom->unicode[value] <= '~';
}

static lcdsim_label caption_value(const lcdsim_description *module, lcdsim_ram ram, int value)
{
    lcdsim_label label = {"unknown"};
    if (value >= 0 && is_plain_character(module, ram, value)) {
        snprintf(label.text, sizeof label.text, "%02Xh '%c'", (unsigned)value, (char)module->rom->unicode[value]);
    } else if (value >= 0) {
        snprintf(label.text, sizeof label.text, "%02Xh", (unsigned)value);
    }
    return label;
}

void caption_byte(view *shown, const lcdsim_location *location, char *text, size_t size)
{
    const recording *run = shown->source.run;
    char chip[32] = "";
    if (run->description->chips > 1) {
        snprintf(chip, sizeof chip, "Chip %d, ", location->chip + 1);
    }
    char history[96] = "Not written so far";
    size_t index = 0;
    if (transfer_log_find_write(&run->transfers, location, shown->time, &index)) {
        snprintf(history, sizeof history, "Written at %s; click to go there",
                 lcdsim_format_instant(transfer_log_get(&run->transfers, index).time).text);
    }
    snprintf(text, size, "%s%s = %s\n%s", chip, caption_address(location).text,
             caption_value(run->description, location->ram, lcdsim_peek(view_module(shown), location)).text, history);
}

lcdsim_label caption_transfer_briefly(const lcdsim_description *module, const lcdsim_transfer *transfer)
{
    lcdsim_label label;
    if (transfer->operation == LCDSIM_READ_STATUS) {
        snprintf(label.text, sizeof label.text, "%s", transfer->value & BUSY_FLAG ? "busy" : "ready");
    } else if (transfer->operation == LCDSIM_WRITE_DATA &&
               is_plain_character(module, transfer->location.ram, transfer->value)) {
        snprintf(label.text, sizeof label.text, "'%c'", (char)module->rom->unicode[transfer->value]);
    } else {
        snprintf(label.text, sizeof label.text, "%02Xh", transfer->value);
    }
    return label;
}

static char digit_of(lcdsim_pins pins, lcdsim_pins high, lcdsim_pins released)
{
    if (released & pins) {
        return (released & pins) == pins && !(high & pins) ? 'z' : 'x';
    }
    if (!(pins & LCDSIM_DB)) {
        return high & pins ? '1' : '0';
    }
    return "0123456789ABCDEF"[(high & pins) >> (pins & LCDSIM_DB_HIGH ? 4 : 0)];
}

lcdsim_label caption_level(lcdsim_pins pins, lcdsim_pins high, lcdsim_pins released)
{
    const lcdsim_pins groups[] = {~(lcdsim_pins)LCDSIM_DB, LCDSIM_DB_HIGH, LCDSIM_DB_LOW};
    lcdsim_label label = {""};
    char *digit = label.text;
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        if (pins & groups[i]) {
            *digit++ = digit_of(pins & groups[i], high, released);
        }
    }
    return label;
}
