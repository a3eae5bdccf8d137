/* The formats that reader.c chooses among. */
#ifndef TRACE_FORMATS_H
#define TRACE_FORMATS_H

#include "trace/reader.h"

/* sigrok .sr and DSView .dsl. Its readers have the functions of one or the other. */
extern const reader_format archive_formats;
/* It also opens a folder, for which the input has no source. */
extern const reader_format saleae_format;
extern const reader_format vcd_format;
extern const reader_format csv_format;
extern const reader_format script_format;
/* Takes any file that is named *.lcd, so that a mistake in it gets a script's message. It is to be tried last. */
extern const reader_format script_by_name_format;

#endif
