#include "trace/formats/parts/notes.h"

#include "support/error.h"

#include <lcdsim/util.h>

#include <math.h>

/* Files round the rates that they state. */
static const double SAME_RATE_TOLERANCE = 1e-4;

void note_sample_rate(reader *base, const reader_input *input, double stated_hz)
{
    double given_hz = input->sample_rate_hz;
    base->sampled = true;
    base->sample_rate_hz = stated_hz > 0 ? stated_hz : given_hz;
    if (stated_hz > 0 && given_hz > 0 && fabs(given_hz / stated_hz - 1) > SAME_RATE_TOLERANCE) {
        error_at(&base->warning, reader_input_name(input), 0,
                 "the file states a rate of %s, so --sample-rate %s is not used",
                 lcdsim_format_frequency(stated_hz).text, lcdsim_format_frequency(given_hz).text);
    }
}

bool require_sample_rate(const reader *base, const char *file, const char *reason, lcdsim_error *error)
{
    return base->sample_rate_hz > 0 ||
           error_at(error, file, 0, "%s; give the rate of its sample clock, such as --sample-rate 50MHz", reason);
}

void note_cut_off(reader *base, const char *file, uint64_t line)
{
    error_at(&base->warning, file, line, "the file is cut off; it is replayed as far as it goes");
}

void note_gap(reader *base, const char *file, uint64_t line, lcdsim_time time)
{
    if (!has_note(base)) {
        error_at(&base->warning, file, line,
                 "the recording has a gap that ends at %s; what the bus did meanwhile is missing from the replay",
                 lcdsim_format_instant(time).text);
    }
}
