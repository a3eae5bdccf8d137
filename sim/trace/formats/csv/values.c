#include "trace/formats/csv/values.h"

#include "support/array.h"
#include "trace/formats/csv/times.h"

#include <ctype.h>

enum {
    DECIMAL_BITS = 64
};

bool csv_read_radix(csv_text name, csv_radix *radix)
{
    static const struct {
        const char *stem;
        csv_radix radix;
    } names[] = {{"hex", RADIX_HEX},          {"bin", RADIX_BINARY},     {"oct", RADIX_OCTAL},  {"dec", RADIX_DECIMAL},
                 {"unsigned", RADIX_DECIMAL}, {"signed", RADIX_DECIMAL}, {"ascii", RADIX_ASCII}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (csv_take_word(&name, names[i].stem)) {
            *radix = names[i].radix;
            return true;
        }
    }
    return false;
}

static level_set level_of(uint64_t bit)
{
    return bit & 1 ? LEVELS_HIGH : LEVELS_LOW;
}

bool csv_read_level(csv_text cell, level_set *level)
{
    static const struct {
        const char *word;
        level_set level;
    } words[] = {{"x", LEVELS_UNKNOWN}, {"z", LEVELS_FLOATING}, {"u", LEVELS_UNKNOWN},
                 {"l", LEVELS_LOW},     {"h", LEVELS_HIGH},     {"low", LEVELS_LOW},
                 {"high", LEVELS_HIGH}, {"false", LEVELS_LOW},  {"true", LEVELS_HIGH}};
    if (csv_length(cell) == 1 && isdigit(*cell.begin)) {
        *level = level_of(*cell.begin);
        return *cell.begin <= '1';
    }
    int64_t billionths = 0; /* of "1.0", or of NumPy's "1.000000e+00" */
    if (csv_has_only(cell, "01.,eE+") && csv_read_number(cell, 9, &billionths)) {
        *level = level_of(billionths != 0);
        return billionths == 0 || billionths == 1000000000;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (csv_is(cell, words[i].word)) {
            *level = words[i].level;
            return true;
        }
    }
    return false;
}

static bool read_decimal_bit(csv_text cell, uint32_t width, uint32_t bit, level_set *level)
{
    bool negative = csv_take_word(&cell, "-");
    uint64_t size = 0;
    bool valid = csv_length(cell);
    for (; valid && cell.begin < cell.end; cell.begin++) {
        valid = isdigit(*cell.begin) && !__builtin_mul_overflow(size, 10, &size) &&
                !__builtin_add_overflow(size, *cell.begin - '0', &size);
    }
    *level = level_of(bit < DECIMAL_BITS ? (negative ? 0 - size : size) >> bit : negative && size);
    return valid && (width >= DECIMAL_BITS || !(size >> width));
}

/* More than any digit, if the character is none. */
static unsigned digit_value(uint8_t character, csv_radix radix)
{
    if (radix == RADIX_ASCII) {
        return character;
    }
    if (isdigit(character)) {
        return (unsigned)(character - '0');
    }
    return isxdigit(character) ? (unsigned)(tolower(character) - 'a' + 10) : UINT8_MAX;
}

static bool read_digit_bit(csv_text cell, csv_radix radix, uint32_t width, uint32_t bit, level_set *level)
{
    *level = LEVELS_LOW;
    size_t lowest = 0; /* the number of the digit's lowest bit */
    for (const uint8_t *after = cell.end; after > cell.begin; after--, lowest += radix) {
        bool is_unknown = radix != RADIX_ASCII && tolower(after[-1]) == 'x';
        unsigned digit = is_unknown ? 0 : digit_value(after[-1], radix);
        size_t room = width > lowest ? width - lowest : 0;
        if (digit >> (room < radix ? room : radix)) {
            return false;
        }
        if (bit >= lowest && bit < lowest + radix) {
            *level = is_unknown ? LEVELS_UNKNOWN : level_of(digit >> (bit - lowest));
        }
    }
    return csv_length(cell);
}

bool csv_read_bit(csv_text cell, csv_radix radix, uint32_t width, uint32_t bit, level_set *level)
{
    if (radix == RADIX_ASCII) {
        /* A value that is a space has been trimmed away. */
        static const uint8_t space[] = " ";
        return read_digit_bit(csv_length(cell) ? cell : (csv_text){space, space + 1}, radix, width, bit, level);
    }
    if (csv_is(cell, "x") || csv_is(cell, "z")) {
        return csv_read_level(cell, level);
    }
    if (csv_take_word(&cell, "0x") || csv_take_word(&cell, "h")) {
        radix = RADIX_HEX;
    } else if (radix != RADIX_HEX && (csv_take_word(&cell, "0b") || csv_take_word(&cell, "b"))) {
        radix = RADIX_BINARY;
    }
    return radix == RADIX_DECIMAL ? read_decimal_bit(cell, width, bit, level)
                                  : read_digit_bit(cell, radix, width, bit, level);
}
