#include "support/traces.h"

#include "support/unit.h"

test_trace test_trace_open(const char *path, const char *module, const char *map)
{
    test_trace opened = {0};
    lcdsim_options *options = lcdsim_options_new();
    assert_true(!map || lcdsim_options_set(options, "map", map, NULL));
    opened.description = lcdsim_description_load(module, options, &opened.error);
    assert_non_null(opened.description);
    opened.trace = lcdsim_trace_open(path, opened.description, options, &opened.error);
    lcdsim_options_free(options);
    return opened;
}

void test_trace_close(test_trace *opened)
{
    lcdsim_trace_close(opened->trace);
    lcdsim_description_free(opened->description);
}

lcdsim_edge *test_trace_edges(test_trace *opened, size_t *count)
{
    assert_string_equal(opened->error.message, "");
    char *all = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&all, &size);
    const lcdsim_edge *edges = NULL;
    size_t batch = 0;
    while (lcdsim_trace_read(opened->trace, LCDSIM_TIME_MAX, &edges, &batch, &opened->error) && batch) {
        fwrite(edges, sizeof *edges, batch, stream);
    }
    assert_int_equal(fclose(stream), 0);
    *count = size / sizeof *edges;
    return (lcdsim_edge *)all;
}
