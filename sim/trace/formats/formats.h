/* The formats that reader.c chooses among. */
#ifndef TRACE_FORMATS_H
#define TRACE_FORMATS_H

#include "trace/reader.h"

extern const reader_format vcd_format;

#endif
