/* The words that the window puts to bytes and transfers. */
#ifndef VIEWER_CAPTIONS_H
#define VIEWER_CAPTIONS_H

#include "viewer/model/view.h"

/* The shape of page RAM, as lcdsim_location counts it. */
enum {
    PAGE_ROWS = 8,
    PAGE_BYTES = 64,
    PAGES = 8
};

/* "DDRAM 05h", "page 3, Y 12" */
lcdsim_label caption_address(const lcdsim_location *location);
/* Two lines: a byte's address and its value at the instant on show, and when it was last written. */
void caption_byte(view *shown, const lcdsim_location *location, char *text, size_t size);
/* For where there is no room to say what a transfer means: its character, its busy flag or its byte. */
lcdsim_label caption_transfer_briefly(const lcdsim_description *module, const lcdsim_transfer *transfer);
/* The level of some pins: "0", "1", "x" or "z" for one, and a hexadecimal digit for each four of the data bus. */
lcdsim_label caption_level(lcdsim_pins pins, lcdsim_pins high, lcdsim_pins released);

#endif
