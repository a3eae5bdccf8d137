#include "common/report.h"

#include "common/terminal.h"
#include "render/pictures.h"

#include <lcdsim/util.h>

#include <inttypes.h>
#include <string.h>

enum {
    LABEL_WIDTH = 8,
    LINE_SIZE = 512
};

static void print_label(FILE *stream, const char *label)
{
    const palette *colour = palette_for(stream);
    fprintf(stream, "%s%-*s%s", colour->bold, LABEL_WIDTH, label, colour->reset);
}

/* ---- What was run ---- */

static const char *start_in_words(const char *start)
{
    if (strcmp(start, "running") == 0) {
        return "module already running";
    }
    return strcmp(start, "powered") == 0 ? "module already powered" : "from power-on";
}

void print_source(FILE *stream, lcdsim *lcd, const lcdsim_trace_info *source)
{
    const lcdsim_summary *summary = lcdsim_get_summary(lcd);
    char rate[LINE_SIZE] = "";
    if (source->resolution) {
        snprintf(rate, sizeof rate, " sampled at %s%s",
                 lcdsim_format_frequency((double)LCDSIM_S / (double)source->resolution).text,
                 source->resolution_estimated ? " (estimated)" : "");
    }
    print_label(stream, "Trace");
    print_text(stream, source->path);
    fprintf(stream, "\n%*s%s%s, %s, %" PRIu64 " transfer%s, %s\n", LABEL_WIDTH, "", source->format, rate,
            lcdsim_format_time(summary->now - summary->begin).text, summary->transfers, plural(summary->transfers),
            start_in_words(summary->start));
    if (source->map && strcmp(source->format, "script") != 0) {
        bool needs_quotes = source->map[strcspn(source->map, " !\"#$&()*;<>?[\\]^`{|}~")];
        print_label(stream, "Pins");
        fputs(needs_quotes ? "--map '" : "--map ", stream);
        print_text(stream, source->map);
        fputs(needs_quotes ? "'\n" : "\n", stream);
    }
    if (source->map_inferred) {
        fprintf(stream, "%*sworked out from the traffic\n", LABEL_WIDTH, "");
    }
    if (summary->i2c_address >= 0) {
        fprintf(stream, "%*sthrough a PCF8574 at 0x%02X\n", LABEL_WIDTH, "", summary->i2c_address);
    }
}

static void print_module(FILE *stream, const lcdsim_description *description)
{
    print_label(stream, "Module");
    print_text(stream, description->name);
    fputs(": ", stream);
    print_text(stream, description->controller->title);
    fprintf(stream, " at %s V and %s\n", description->vdd, lcdsim_format_frequency(description->oscillator_hz).text);
}

/* ---- Timing ---- */

static void print_timing_row(FILE *stream, const lcdsim_timing *row)
{
    const palette *colour = palette_for(stream);
    const char *colours[] = {[LCDSIM_UNOBSERVED] = colour->dim,
                             [LCDSIM_PASS] = colour->green,
                             [LCDSIM_UNDETERMINED] = colour->yellow,
                             [LCDSIM_FAIL] = colour->red};
    bool seen = row->verdict != LCDSIM_UNOBSERVED;
    char symbol[sizeof(lcdsim_label)];
    char margin[sizeof(lcdsim_label) + 1];
    snprintf(symbol, sizeof symbol, "%s", row->symbol);
    snprintf(margin, sizeof margin, "%s%s", row->margin > 0 ? "+" : "", lcdsim_format_time(row->margin).text);
    fprintf(stream, "  %-14s %-8s %s %-8s %10s %11s  %s%s%s\n", row->rule, lcdsim_make_printable(symbol, false),
            row->is_maximum ? "≤" : "≥", lcdsim_format_time(row->limit).text,
            seen ? lcdsim_format_time(row->worst).text : "-", seen ? margin : "-", colours[row->verdict],
            lcdsim_verdict_name(row->verdict), colour->reset);
}

static void print_timing(FILE *stream, lcdsim *lcd)
{
    const palette *colour = palette_for(stream);
    fprintf(stream, "\n%s%-25s %-10s %10s %11s%s\n", colour->bold, "Timing", "limit", "worst", "margin", colour->reset);
    const lcdsim_timing *row = NULL;
    for (size_t i = 0; (row = lcdsim_get_timing(lcd, i)); i++) {
        print_timing_row(stream, row);
    }
}

static void print_waits(FILE *stream, lcdsim *lcd)
{
    const lcdsim_summary *summary = lcdsim_get_summary(lcd);
    const lcdsim_controller *controller = lcdsim_get_description(lcd)->controller;
    char line[LINE_SIZE] = "No fixed wait depends on the oscillator.";
    if (summary->tightest_wait_after) {
        const char *verdict = summary->min_oscillator_hz > controller->fastest_hz ? "Too short for any part"
                                                                                  : "Too short for a slow part";
        snprintf(line, sizeof line,
                 "%s: they need an oscillator of %s or more, and the datasheet's range is %s to %s. The tightest is %s "
                 "after %s, at %s.",
                 summary->min_oscillator_hz > controller->slowest_hz ? verdict : "Long enough for every part",
                 lcdsim_format_frequency(summary->min_oscillator_hz).text,
                 lcdsim_format_frequency(controller->slowest_hz).text,
                 lcdsim_format_frequency(controller->fastest_hz).text, lcdsim_format_time(summary->tightest_wait).text,
                 summary->tightest_wait_after, lcdsim_format_instant(summary->tightest_wait_at).text);
    }
    fputc('\n', stream);
    print_label(stream, "Waits");
    print_wrapped(stream, LABEL_WIDTH, line);
}

/* ---- Findings ---- */

static const char *colour_of(FILE *stream, const lcdsim_finding *finding)
{
    const palette *colour = palette_for(stream);
    if (finding->waived) {
        return colour->dim;
    }
    return finding->severity == LCDSIM_ERROR ? colour->red : colour->yellow;
}

static void print_cause(FILE *stream, const lcdsim_finding *finding)
{
    const palette *colour = palette_for(stream);
    fprintf(stream, "\n%s%s%-*s%s%s%s%s", colour->bold, colour_of(stream, finding), LABEL_WIDTH,
            lcdsim_severity_name(finding->severity), colour->reset, colour->bold, finding->rule, colour->reset);
    fputs(finding->waived ? " (waived)" : "", stream);
    if (finding->count > 1) {
        fprintf(stream, ", %" PRIu64 " times, first", finding->count);
    }
    fprintf(stream, " at %s\n%*s", lcdsim_format_instant(finding->first).text, LABEL_WIDTH, "");
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "%s.", finding->message);
    print_wrapped(stream, LABEL_WIDTH, line);
    fprintf(stream, "  %s%-*s%s", colour->green, LABEL_WIDTH - 2, "fix", colour->reset);
    snprintf(line, sizeof line, "%s.", finding->hint);
    print_wrapped(stream, LABEL_WIDTH, line);
}

static void print_consequence(FILE *stream, const lcdsim_finding *finding, bool is_first)
{
    const palette *colour = palette_for(stream);
    fprintf(stream, "  %-*s%s%s%s", LABEL_WIDTH - 2, is_first ? "hence" : "", colour_of(stream, finding), finding->rule,
            colour->reset);
    if (finding->count > 1) {
        fprintf(stream, ", %" PRIu64 " times", finding->count);
    }
    fprintf(stream, "%s: %s\n", finding->waived ? " (waived)" : "", lcdsim_find_rule(finding->rule, NULL)->summary);
}

void print_findings(FILE *stream, lcdsim *lcd)
{
    const lcdsim_finding *finding = NULL;
    bool after_cause = false;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++) {
        if (finding->cause) {
            print_consequence(stream, finding, after_cause);
        } else {
            print_cause(stream, finding);
        }
        after_cause = !finding->cause;
    }
}

void print_notes(FILE *stream, lcdsim *lcd)
{
    const char *note = NULL;
    for (size_t i = 0; (note = lcdsim_note(lcd, i)); i++) {
        print_label(stream, "Note");
        print_wrapped(stream, LABEL_WIDTH, note);
    }
}

static void print_verdict(FILE *stream, lcdsim *lcd)
{
    const palette *colour = palette_for(stream);
    uint64_t counts[] = {[LCDSIM_WARNING] = 0, [LCDSIM_ERROR] = 0};
    int waived = 0;
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++) {
        counts[finding->severity] += !finding->waived;
        waived += finding->waived;
    }
    bool passed = lcdsim_passed(lcd);
    fprintf(stream, "\n%s%s%-*s%s%" PRIu64 " error%s, %" PRIu64 " warning%s", colour->bold,
            passed ? colour->green : colour->red, LABEL_WIDTH, passed ? "PASS" : "FAIL", colour->reset,
            counts[LCDSIM_ERROR], plural(counts[LCDSIM_ERROR]), counts[LCDSIM_WARNING], plural(counts[LCDSIM_WARNING]));
    if (waived) {
        fprintf(stream, ", %d waived", waived);
    }
    finding = lcdsim_get_finding(lcd, 0);
    if (finding && !finding->waived) {
        fprintf(stream, "; `lcdsim explain %s` says more", finding->rule);
    }
    fputc('\n', stream);
}

void print_report(FILE *stream, lcdsim *lcd, const lcdsim_trace_info *source)
{
    print_screen(stream, lcd);
    fputc('\n', stream);
    print_module(stream, lcdsim_get_description(lcd));
    print_source(stream, lcd, source);
    print_timing(stream, lcd);
    print_waits(stream, lcd);
    print_notes(stream, lcd);
    print_findings(stream, lcd);
    print_verdict(stream, lcd);
}

int report_run(lcdsim *lcd, const lcdsim_trace_info *source, const arguments *given)
{
    lcdsim_error error;
    if ((given->png && !write_module_png(lcd, given->png, &error)) ||
        (given->dots && !write_dots_pbm(lcdsim_get_dots(lcd), given->dots, &error))) {
        return complain_of(&error);
    }
    (given->json ? print_report_json : print_report)(stdout, lcd, source);
    return lcdsim_passed(lcd) ? EXIT_PASSED : EXIT_FAILED;
}
