#include "viewer/model/player.h"

static void restore(player *deck, size_t snapshot)
{
    const recording *run = deck->run;
    lcdsim_snapshot_restore(deck->lcd, (const char *)run->snapshots.items + snapshot * run->snapshot_size);
    deck->fed = snapshot * run->snapshot_edges;
    deck->time = -LCDSIM_TIME_MAX;
}

bool player_open(player *deck, const recording *run, lcdsim_error *error)
{
    *deck = (player){.run = run, .lcd = lcdsim_clone(run->lcd, error)};
    if (deck->lcd) {
        lcdsim_listen(deck->lcd, NULL);
        restore(deck, 0);
    }
    return deck->lcd != NULL;
}

void player_close(player *deck)
{
    lcdsim_close(deck->lcd);
    *deck = (player){0};
}

static void feed_until(player *deck, size_t count)
{
    edge_cursor cursor = edge_log_cursor(&deck->run->inputs, deck->fed);
    while (cursor.index < count) {
        lcdsim_edge batch[BLOCK_EDGES];
        size_t size = 0;
        for (; size < BLOCK_EDGES && cursor.index < count; size++) {
            edge_cursor_step(&cursor);
            batch[size] = cursor.edge;
        }
        lcdsim_feed(deck->lcd, batch, size);
        deck->time = cursor.edge.time;
    }
    deck->fed = count;
}

static void wind(player *deck, size_t count, bool must_restore)
{
    const recording *run = deck->run;
    size_t snapshot = count / run->snapshot_edges;
    snapshot = snapshot < run->snapshots.count ? snapshot : run->snapshots.count - 1;
    if (must_restore || count < deck->fed || snapshot * run->snapshot_edges > deck->fed) {
        restore(deck, snapshot);
    }
    feed_until(deck, count);
}

lcdsim *player_seek(player *deck, lcdsim_time time)
{
    wind(deck, edge_log_count_until(&deck->run->inputs, time), time < deck->time);
    lcdsim_advance(deck->lcd, time);
    deck->time = time;
    return deck->lcd;
}

void player_replay_block(player *deck, size_t block, const lcdsim_listener *listener)
{
    size_t end = (block + 1) * BLOCK_EDGES;
    wind(deck, block * BLOCK_EDGES, false);
    lcdsim_listen(deck->lcd, listener);
    feed_until(deck, end < deck->run->inputs.count ? end : deck->run->inputs.count);
    lcdsim_listen(deck->lcd, NULL);
}
