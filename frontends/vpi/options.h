/* The wrapper's OPTIONS parameter. */
#ifndef VPI_OPTIONS_H
#define VPI_OPTIONS_H

#include <lcdsim/lcdsim.h>

/* Reads "--name value", "--name=value" and "--strict", cutting `text` up as it goes. */
bool read_options(lcdsim_options *options, char *text, lcdsim_error *error);

#endif
