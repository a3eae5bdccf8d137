#include "trace/infer/infer.h"

int channel_of(const channel_set *channels, signal_bit wire)
{
    for (int channel = 0; channel < channels->count; channel++) {
        if (signal_bit_equal(channels->bits[channel], wire)) {
            return channel;
        }
    }
    return -1;
}

bool channels_collect(const signal_list *signals, channel_set *channels)
{
    channels->count = 0;
    for (const trace_signal *signal = signals->all; signal < signals->all + signals->count; signal++) {
        for (uint32_t bit = 0; bit < signal->width; bit++) {
            signal_bit wire = {signal, bit};
            if (channel_of(channels, wire) >= 0) {
                continue;
            }
            if (channels->count == MAX_WATCHES) {
                return false;
            }
            channels->bits[channels->count++] = wire;
        }
    }
    return true;
}
