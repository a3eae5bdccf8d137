/* Keys, the mouse and dropped files. */
#ifndef VIEWER_INPUT_H
#define VIEWER_INPUT_H

#include "viewer/window.h"

/* All zeros while no button is down. */
typedef struct {
    target held;
    int last_x;
    bool dragged;
} mouse_grip;

/* True if the window must be drawn again. */
bool handle_event(window *desk, mouse_grip *grip, const SDL_Event *event);

#endif
