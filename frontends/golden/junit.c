/* --junit. It holds no durations, so that the same input gives the same bytes. */
#include "golden/steps.h"

#include "golden/markup.h"
#include "golden/memory.h"

#include <stdlib.h>
#include <string.h>

/* What did not fail the case, but is worth knowing. */
static char *passing_remarks(const case_result *result)
{
    text_builder remarks = {0};
    if (result->remarks) {
        fputs(result->remarks, builder_stream(&remarks));
    }
    if (result->notes) {
        fputs(result->notes, builder_stream(&remarks));
    }
    for (size_t i = 0; i < result->finding_count; i++) {
        const finding_result *finding = &result->findings[i];
        if (finding->standing != STANDING_FAILS) {
            fprintf(builder_stream(&remarks), "%s %s: %s\n", standing_name(finding), finding->rule->name,
                    finding->message);
        }
    }
    return builder_finish(&remarks);
}

static void print_case(FILE *stream, const case_result *result)
{
    print_marked(stream, "    <testcase name=\"", case_name(result), "\"");
    print_marked(stream, " classname=\"", result->suite, "\"");
    print_marked(stream, " file=\"", result->suite, "\"");
    fprintf(stream, " line=\"%d\">\n", result->spec ? result->spec->line : 1);
    if (result->failure) {
        char *first_line = new_text("%.*s", (int)strcspn(result->failure, "\n"), result->failure);
        print_marked(stream, "      <failure message=\"", first_line, "\">");
        print_marked(stream, "", result->failure, "</failure>\n");
        free(first_line);
    }
    char *remarks = passing_remarks(result);
    if (remarks) {
        print_marked(stream, "      <system-out>", remarks, "</system-out>\n");
    }
    free(remarks);
    fputs("    </testcase>\n", stream);
}

static void print_counts(FILE *stream, const case_result *results, size_t count)
{
    fprintf(stream, " tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", count, count_failed(results, count));
}

void print_junit(FILE *stream, const test_run *run)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"lcdsim\"", stream);
    print_counts(stream, run->cases, run->case_count);
    for (size_t first = 0, end = 0; first < run->case_count; first = end) {
        while (end < run->case_count && run->cases[end].suite == run->cases[first].suite) {
            end++;
        }
        print_marked(stream, "  <testsuite name=\"", run->cases[first].suite, "\"");
        print_counts(stream, &run->cases[first], end - first);
        for (size_t i = first; i < end; i++) {
            print_case(stream, &run->cases[i]);
        }
        fputs("  </testsuite>\n", stream);
    }
    fputs("</testsuites>\n", stream);
}
