/* A module that can be put at any instant of a recording: it restores the nearest snapshot and replays from there. */
#ifndef VIEWER_PLAYER_H
#define VIEWER_PLAYER_H

#include "viewer/model/recording.h"

typedef struct {
    const recording *run;
    lcdsim *lcd;
    size_t fed;       /* edges */
    lcdsim_time time; /* that the module has reached */
} player;

bool player_open(player *deck, const recording *run, lcdsim_error *error);
void player_close(player *deck);

/* Returns the module, with every edge up to and including `time` applied. */
lcdsim *player_seek(player *deck, lcdsim_time time);
/* Replays one block of edges to a listener. */
void player_replay_block(player *deck, size_t block, const lcdsim_listener *listener);

#endif
