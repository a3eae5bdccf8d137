#include "ks0107.h"

enum {
    FS_HIGH_DIVIDER = 2
};

double ks0107_clock_hz(double oscillator_hz, bool fs_high)
{
    return fs_high ? oscillator_hz / FS_HIGH_DIVIDER : oscillator_hz;
}

int64_t ks0107_frame_time(const ks0107 *chip)
{
    return chip->row_time * chip->duty;
}

int64_t ks0107_next_frame(const ks0107 *chip, int64_t now)
{
    int64_t frame = ks0107_frame_time(chip);
    return now + frame - (now - chip->origin) % frame;
}

int ks0107_line_of_row(const ks0107 *chip, int row)
{
    int line = chip->shl_high ? row : KS0107_COMMONS - 1 - row;
    return line < chip->duty ? line : KS0107_NOT_SCANNED;
}
