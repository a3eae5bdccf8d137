/* Text in XML and HTML. */
#ifndef GOLDEN_MARKUP_H
#define GOLDEN_MARKUP_H

#include <stdio.h>

/* Writes `before` and `after` as they are, and between them `text` as nothing but text, fit for an attribute too. */
void print_marked(FILE *stream, const char *before, const char *text, const char *after);

#endif
