#include "trace/formats/parts/ticks.h"

tick_length ticks_at_rate(double hz)
{
    long double period = (long double)LCDSIM_S / hz;
    uint64_t whole = (uint64_t)period;
    /* The second's margin is far more than rounding can add. */
    return (tick_length){.whole = whole,
                         .fraction = (double)(period - (long double)whole),
                         .most = (uint64_t)((long double)(LCDSIM_TIME_MAX - LCDSIM_S) / period)};
}

tick_length ticks_of_femtoseconds(uint64_t femtoseconds)
{
    if (femtoseconds % FEMTOSECONDS_A_PICOSECOND) {
        return (tick_length){.femtoseconds = femtoseconds,
                             .most = (UINT64_MAX - FEMTOSECONDS_A_PICOSECOND) / femtoseconds};
    }
    uint64_t whole = femtoseconds / FEMTOSECONDS_A_PICOSECOND;
    return (tick_length){.whole = whole, .most = (uint64_t)(LCDSIM_TIME_MAX - 1) / whole};
}
