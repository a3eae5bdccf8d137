/* The fast path: writes that break nothing and set no new worst time, which is nearly all of a long trace.
 *
 * It decides nothing. Each step only tests that the general code would find nothing to say, and then makes the same
 * change of state; at the first doubt it stops, and the general code takes that edge. */
#ifndef MODULE_STEADY_H
#define MODULE_STEADY_H

#include <lcdsim/trace.h>

/* Takes edges from `edge` on, and returns the first that it leaves. The edge before `edge` is the one last fed. */
const lcdsim_edge *steady_feed(lcdsim *lcd, const lcdsim_edge *edge, const lcdsim_edge *end);

#endif
