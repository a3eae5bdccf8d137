#include "golden/markup.h"

#include "golden/memory.h"

#include <lcdsim/util.h>

#include <stdlib.h>

static const char *entity_for(char letter)
{
    switch (letter) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return NULL;
    }
}

void print_marked(FILE *stream, const char *before, const char *text, const char *after)
{
    char *printable = lcdsim_make_printable(new_text("%s", text), true);
    fputs(before, stream);
    for (const char *letter = printable; *letter; letter++) {
        if (entity_for(*letter)) {
            fputs(entity_for(*letter), stream);
        } else {
            putc(*letter, stream);
        }
    }
    fputs(after, stream);
    free(printable);
}
