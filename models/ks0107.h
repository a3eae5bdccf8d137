/* KS0107 and NT7107: the common driver, which holds the oscillator and scans the rows.
 *
 *                +----------+
 *     R, C ----->|          |-----> CLK1, CLK2   fCLK, which times the KS0108s
 *       FS ----->|  KS0107  |-----> CL2, FRM     one pulse a row, and one a frame
 *  DS1, DS2 ---->|          |-----> C1..C64      the rows
 *      SHL ----->|          |
 *                +----------+
 *
 * The host cannot reach it, so it has no state but its straps: the scan is a function of time. The first frame begins
 * at `origin`.
 *
 * Not emulated: slave mode, the phase select PCLK2, and the AC drive signal M. */
#ifndef KS0107_H
#define KS0107_H

#include <stdbool.h>
#include <stdint.h>

enum {
    KS0107_COMMONS = 64,
    KS0107_NOT_SCANNED = -1
};

typedef struct {
    int64_t origin, row_time; /* picoseconds */
    int duty;                 /* lines in a frame */
    bool shl_high;
} ks0107;

/* fCLK for an oscillator frequency. */
double ks0107_clock_hz(double oscillator_hz, bool fs_high);
int64_t ks0107_frame_time(const ks0107 *chip);
/* The first FRM after `now`. */
int64_t ks0107_next_frame(const ks0107 *chip, int64_t now);
/* The line of the frame in which a row of the glass is driven, or KS0107_NOT_SCANNED. */
int ks0107_line_of_row(const ks0107 *chip, int row);

#endif
