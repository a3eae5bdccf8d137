/* What there is to say about the firmware itself, beside the report on the module. */
#ifndef AVR_REMARKS_H
#define AVR_REMARKS_H

#include "avr/board.h"

/* Both write to standard error and return the exit status. `end` is when the run stopped. */
int explain_crash(const mcu *chip, const firmware *image);
int explain_silence(const board *circuit, const firmware *image, lcdsim_time end);

/* Warns on standard error of what lets a run finish, but may make it mislead. */
void warn_of_surprises(const mcu *chip, const firmware *image);

#endif
