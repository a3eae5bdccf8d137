/* Every transfer of a trace, packed, in the order of their times. */
#ifndef VIEWER_TRANSFER_LOG_H
#define VIEWER_TRANSFER_LOG_H

#include "viewer/model/list.h"

#include <lcdsim/inspect.h>

/* All zeros is an empty log. */
typedef struct {
    list packed;
} transfer_log;

/* False if there is no memory. */
bool transfer_log_add(transfer_log *log, const lcdsim_transfer *transfer);
void transfer_log_free(transfer_log *log);
size_t transfer_log_bytes(const transfer_log *log);

size_t transfer_log_count(const transfer_log *log);
/* How many transfers are complete at `time`. */
size_t transfer_log_count_until(const transfer_log *log, lcdsim_time time);
/* The same, quicker, where it is known to be `known` or a little more. */
size_t transfer_log_count_onwards(const transfer_log *log, size_t known, lcdsim_time time);
/* `time` is exact; the distances from it to `begin` and `busy_until` are kept to seven figures. */
lcdsim_transfer transfer_log_get(const transfer_log *log, size_t index);
/* The last transfer at or before `time` that wrote a byte of RAM. */
bool transfer_log_find_write(const transfer_log *log, const lcdsim_location *location, lcdsim_time time, size_t *index);

#endif
