/* A CSV's columns: which of them are signals, what they are called, and how their values are written. */
#include "trace/formats/csv/csv.h"

#include "support/error.h"

#include <stdlib.h>
#include <string.h>

enum {
    NIBBLE = 4,
    WIDEST_GUESS = 32,
    LOGIC_1_CHANNELS = 16,
    VOTING_ROWS = 16,
    MOST_SURVEYS = 64 /* each goes through all the first rows */
};

typedef struct {
    csv_reader *csv;
    const csv_layout *layout;
    const csv_dialect *dialect;
    size_t surveys;
    bool is_raw_data;
    char name[MAX_NAME_LENGTH + 2]; /* one byte too long is enough to be refused */
} csv_header;

/* What the first rows show of a column. */
typedef struct {
    bool only_levels, only_full_binary, has_letters;
} column_survey;

static column_survey survey_column(const csv_layout *layout, size_t index, uint32_t width)
{
    column_survey survey = {.only_levels = true, .only_full_binary = width > 1};
    csv_text rows = layout->rows;
    for (csv_text row; csv_take_row(&rows, layout->separator, &row);) {
        csv_text cell = csv_cell_at(row, layout->separator, index);
        level_set level = 0;
        if (!csv_is(cell, "x") && !csv_is(cell, "z")) {
            survey.only_levels &= csv_read_level(cell, &level);
            survey.only_full_binary &= csv_length(cell) == width && csv_has_only(cell, "01xX");
            survey.has_letters |= !csv_has_only(cell, "-0123456789");
        }
    }
    return survey;
}

/* The narrowest of the usual widths that holds every value in the first rows; 0 if none does. */
static uint32_t guess_width(const csv_layout *layout, size_t index, csv_radix radix, uint32_t width)
{
    csv_text rows = layout->rows;
    for (csv_text row; width <= WIDEST_GUESS && csv_take_row(&rows, layout->separator, &row);) {
        csv_text cell = csv_cell_at(row, layout->separator, index);
        level_set level = 0;
        while (width <= WIDEST_GUESS && !csv_read_bit(cell, radix, width, 0, &level)) {
            width *= 2;
        }
    }
    return width <= WIDEST_GUESS ? width : 0;
}

/* Logic 1.x puts all its channels in one column, and the radix in its name: "Data[Hex]". */
static bool take_radix_from_name(char *name, csv_radix *radix)
{
    char *bracket = strrchr(name, '[');
    csv_text inside = {(uint8_t *)bracket, (uint8_t *)name + strlen(name)};
    if (!bracket || bracket == name || !csv_take_word(&inside, "[") || !csv_read_radix(inside, radix)) {
        return false;
    }
    bracket[bracket[-1] == ' ' ? -1 : 0] = '\0';
    return true;
}

static bool is_named_like_a_bus(csv_text label)
{
    csv_text word = csv_last_word(label);
    return word.end == label.end && (csv_is(word, "data") || csv_is(word, "db") || csv_is(word, "bus"));
}

/* For a column whose header does not say both its width and its radix. */
static void guess_notation(csv_header *header, size_t index, csv_text label)
{
    csv_column *column = &header->csv->columns[index];
    const csv_layout *layout = header->layout;
    column_survey survey = {.only_levels = true};
    if (header->surveys++ < MOST_SURVEYS) {
        survey = survey_column(layout, index, column->width);
    }
    if (survey.only_full_binary || survey.has_letters) {
        column->radix = survey.only_full_binary ? RADIX_BINARY : RADIX_HEX;
    }
    if (column->width) {
        return;
    }
    if (header->is_raw_data) {
        column->width = WIDEST_GUESS; /* WaveForms' word of all its lines */
    } else if (!survey.only_levels) {
        column->width = guess_width(layout, index, column->radix, NIBBLE);
    } else {
        column->width = is_named_like_a_bus(label) && header->dialect->has_buses ? 2 * NIBBLE : 1;
    }
}

/* Volts, and a decoder's text, are no signal. One wrong cell must not hide a column: it is reported with its row. */
static void vote_on_columns(csv_reader *csv, csv_text rows)
{
    csv_text row;
    for (int count = 0; count < VOTING_ROWS && csv_take_row(&rows, csv->separator, &row); count++) {
        csv_text cell;
        for (size_t i = 0; i < csv->column_count && csv_take_cell(&row, csv->separator, &cell); i++) {
            level_set level = 0;
            csv->columns[i].level_votes += !csv_length(cell) || csv_read_level(cell, &level) ? 1 : -1;
        }
    }
}

/* Sets the width and the radix. The width is left 0 if the column holds no levels. */
static void find_notation(csv_header *header, size_t index, csv_text label, csv_text stated_radix)
{
    csv_column *column = &header->csv->columns[index];
    column->radix = header->dialect->radix;
    if (take_radix_from_name(header->name, &column->radix)) {
        column->width = column->radix == RADIX_ASCII ? 0 : LOGIC_1_CHANNELS;
        return;
    }
    column->width = signal_range_width(header->name);
    bool may_be_vector = column->width > 1 || header->dialect->has_buses || is_named_like_a_bus(label);
    if (!csv_read_radix(stated_radix, &column->radix) && may_be_vector) {
        guess_notation(header, index, label);
    } else if (!column->width) {
        column->width = column->level_votes >= 0;
    }
}

/* SignalTap lists each bus above the header, as in "db[1..0] =, db[1], db[0], hex". */
static bool is_group(const csv_header *header)
{
    csv_text rest = header->layout->preamble;
    for (csv_text line; csv_take_line(&rest, &line);) {
        csv_skip(&line, " \"");
        if (csv_take_word(&line, header->name) && csv_take_word(&line, " =")) {
            return true;
        }
    }
    return false;
}

static bool is_labelled(csv_text label, const char *name)
{
    return name && csv_is(label, name);
}

/* Two quotes stand for one. */
static void copy_name(csv_header *header, csv_text label)
{
    size_t length = 0;
    for (const uint8_t *at = label.begin; at < label.end && length < sizeof header->name - 1; at++) {
        at += at[0] == '"' && at + 1 < label.end && at[1] == '"';
        header->name[length++] = (char)*at;
    }
    header->name[length] = '\0';
}

static bool add_column(csv_header *header, size_t index, csv_text label, csv_text stated_radix, lcdsim_error *cause)
{
    csv_reader *csv = header->csv;
    const csv_dialect *dialect = header->dialect;
    if (csv_is(label, "Analyzer Name") || csv_is(label, "Packet ID")) {
        return error_set(cause, "this is a protocol decoder's table, not a capture; export the raw digital channels");
    }
    csv->restart_column = is_labelled(label, dialect->restarts) ? index : csv->restart_column;
    csv->gap_column = is_labelled(label, dialect->gap_flag) ? index : csv->gap_column;
    copy_name(header, label);
    if (!*header->name || index == csv->time_column || index == csv->restart_column || index == csv->gap_column ||
        is_labelled(label, dialect->ignored) || (dialect->repeats_groups && is_group(header))) {
        return true;
    }
    find_notation(header, index, label, stated_radix);
    csv_column *column = &csv->columns[index];
    if (!column->width) {
        return true;
    }
    if (!signal_list_add(&csv->signals, "", header->name, (uint32_t)index, column->width, cause)) {
        return false;
    }
    column->name = csv->signals.signals[csv->signals.count - 1].name;
    return true;
}

/* sigrok's "; Channels (3/8): RS, E, D4". NULL pointers if there is no such list. */
static csv_text find_listed_names(const csv_layout *layout, const csv_dialect *dialect)
{
    csv_text rest = dialect->names_key ? csv_after(layout->preamble, dialect->names_key) : (csv_text){NULL, NULL};
    csv_text line = rest;
    if (rest.begin) {
        csv_take_line(&rest, &line);
        line = csv_after(line, ":");
    }
    return line;
}

/* A spreadsheet that saved the list again may have put its own separators and quotes into it. */
static csv_text take_listed_name(csv_text *list)
{
    static const char between[] = ",;\t\" ";
    csv_skip(list, between);
    csv_text name = {list->begin, list->begin};
    while (name.end < list->end && (*name.end == ' ' || !strchr(between, *name.end))) {
        name.end++;
    }
    list->begin = name.end + (name.end < list->end);
    csv_skip(list, between);
    while (csv_length(name) && name.end[-1] == ' ') {
        name.end--;
    }
    return name;
}

static bool add_columns(csv_header *header, csv_text first_row, csv_text listed, lcdsim_error *cause)
{
    csv_reader *csv = header->csv;
    csv_text labels = header->layout->header;
    csv_text radixes = header->layout->radixes;
    vote_on_columns(csv, header->layout->rows);
    for (size_t i = 0; i < csv->column_count; i++) {
        csv_text label = {0};
        csv_text radix = {0};
        csv_take_cell(&labels, csv->separator, &label);
        csv_take_cell(&radixes, csv->separator, &radix);
        csv_take_cell(&first_row, csv->separator, &csv->columns[i].cell);
        if (i != csv->time_column && csv_length(listed)) {
            label = take_listed_name(&listed);
        }
        if (!add_column(header, i, label, radix, cause)) {
            return false;
        }
    }
    return csv->signals.count ||
           error_set(cause, "no column holds logic levels; export the digital channels as 0s and 1s, or in hex");
}

static bool read_columns(csv_header *header, lcdsim_error *cause)
{
    csv_reader *csv = header->csv;
    const csv_layout *layout = header->layout;
    csv_text listed = find_listed_names(layout, header->dialect);
    csv_text rows = layout->rows;
    csv_text first_row;
    csv_take_row(&rows, csv->separator, &first_row);
    bool has_header = csv_length(layout->header);
    if (!has_header && !listed.begin) {
        return error_set(cause, "the table has no header; export it with one, or add a first line such as "
                                "'Time [s],RS,RW,E,D4,D5,D6,D7'");
    }
    csv->column_count = csv_count_cells(has_header ? layout->header : first_row, csv->separator);
    if (csv->column_count > CSV_MAX_COLUMNS) {
        return error_set(cause, "there are more columns than the limit of %d; export fewer", CSV_MAX_COLUMNS);
    }
    if (!has_header && csv->column_count > csv_count_cells(listed, ',')) {
        csv->time_column = 0;
    }
    csv->columns = calloc(csv->column_count, sizeof *csv->columns);
    return csv->columns ? add_columns(header, first_row, listed, cause) : error_out_of_memory(cause);
}

bool csv_read_header(csv_reader *csv, const reader_input *input, const csv_layout *layout, lcdsim_error *error)
{
    csv_header header = {.csv = csv, .layout = layout, .dialect = csv_find_dialect(layout->preamble, layout->header)};
    header.is_raw_data = header.dialect->has_buses && csv_after(layout->preamble, "Raw Data").begin;
    csv->reader.format_name = header.dialect->format_name;
    csv->separator = layout->separator;
    csv->time_column = layout->time_label == LABEL_OF_OTHER ? CSV_NO_COLUMN : layout->time_column;
    csv->restart_column = csv->gap_column = CSV_NO_COLUMN;
    lcdsim_error cause;
    if (!read_columns(&header, &cause)) {
        return error_at(error, source_name(csv->source), source_line(csv->source, layout->header.begin), "%s",
                        cause.message);
    }
    signal_list_publish(&csv->signals, &csv->reader);
    if (!csv_choose_clock(csv, input, layout, header.dialect, error)) {
        return false;
    }
    source_consume(csv->source, (size_t)(layout->rows.begin - layout->preamble.begin));
    return true;
}
