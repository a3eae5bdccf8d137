#include "viewer/model/transfer_log.h"

typedef struct {
    lcdsim_time time;
    float since_begin, until_ready;
    int16_t address;
    uint8_t chip, ram, operation, value;
    bool two_nibbles : 1, lone_nibble : 1, lost : 1;
} packed_transfer;

bool transfer_log_add(transfer_log *log, const lcdsim_transfer *transfer)
{
    packed_transfer *packed = list_add(&log->packed, 1, sizeof *packed);
    if (packed) {
        lcdsim_time ready = transfer->busy_until > transfer->time ? transfer->busy_until : transfer->time;
        *packed = (packed_transfer){.time = transfer->time,
                                    .since_begin = (float)(transfer->time - transfer->begin),
                                    .until_ready = (float)(ready - transfer->time),
                                    .address = (int16_t)transfer->location.address,
                                    .chip = (uint8_t)transfer->location.chip,
                                    .ram = (uint8_t)transfer->location.ram,
                                    .operation = (uint8_t)transfer->operation,
                                    .value = transfer->value,
                                    .two_nibbles = transfer->two_nibbles,
                                    .lone_nibble = transfer->lone_nibble,
                                    .lost = transfer->lost};
    }
    return packed != NULL;
}

void transfer_log_free(transfer_log *log)
{
    list_free(&log->packed);
}

size_t transfer_log_bytes(const transfer_log *log)
{
    return log->packed.count * sizeof(packed_transfer);
}

size_t transfer_log_count(const transfer_log *log)
{
    return log->packed.count;
}

static size_t bisect(const packed_transfer *packed, size_t low, size_t high, lcdsim_time time)
{
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (packed[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

size_t transfer_log_count_until(const transfer_log *log, lcdsim_time time)
{
    return bisect(log->packed.items, 0, log->packed.count, time);
}

size_t transfer_log_count_onwards(const transfer_log *log, size_t known, lcdsim_time time)
{
    const packed_transfer *packed = log->packed.items;
    size_t stride = 1;
    for (; known + stride < log->packed.count && packed[known + stride].time <= time; stride *= 4) {
        known += stride;
    }
    return bisect(packed, known, known + stride < log->packed.count ? known + stride : log->packed.count, time);
}

lcdsim_transfer transfer_log_get(const transfer_log *log, size_t index)
{
    const packed_transfer *packed = (const packed_transfer *)log->packed.items + index;
    return (lcdsim_transfer){.begin = packed->time - (lcdsim_time)packed->since_begin,
                             .time = packed->time,
                             .busy_until = packed->time + (lcdsim_time)packed->until_ready,
                             .operation = (lcdsim_operation)packed->operation,
                             .location = {packed->chip, (lcdsim_ram)packed->ram, packed->address},
                             .value = packed->value,
                             .two_nibbles = packed->two_nibbles,
                             .lone_nibble = packed->lone_nibble,
                             .lost = packed->lost};
}

bool transfer_log_find_write(const transfer_log *log, const lcdsim_location *location, lcdsim_time time, size_t *index)
{
    for (*index = transfer_log_count_until(log, time); (*index)-- > 0;) {
        lcdsim_transfer transfer = transfer_log_get(log, *index);
        if (lcdsim_transfer_wrote(&transfer, location)) {
            return true;
        }
    }
    return false;
}
