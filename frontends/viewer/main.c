/* lcdsim-view, which `lcdsim view` starts. */
#include "common/arguments.h"
#include "common/terminal.h"
#include "viewer/input.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    OPTION_SCALE,
    OPTION_LIVE
};

enum {
    FRAME_MS = 16,
    PROGRESS_MS = 50,
    /* Most traces are loaded, or refused, before a window could have been noticed. */
    QUICK_LOAD_MS = 250,
    SLOW_LOAD_MS = 3000
};

static const double LEAST_SCALE = 0.5, MOST_SCALE = 4;

static const command_spec SPEC = {
    .name = "view",
    .operands = "TRACE -m MODULE",
    .about = "Show the glass, the waveform, the findings and the RAM at any instant of a trace. Press ? for the keys.",
    .examples = "lcdsim view capture.sr -m 1602\n"
                "lcdsim view bench.vcd -m bg12864a --at 120ms",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_MODULE | TAKES_CORNER | TAKES_TRACE | TAKES_AT | TAKES_VERDICT,
    .own = {[OPTION_SCALE] = {"scale", "FACTOR",
                              "the size of text and controls, 0.5 to 4; by default to suit the screen"},
            [OPTION_LIVE] = {"live", "NAME", "follow the lcdsim_edge structs on standard input; TRACE must be -"}},
};

/* Waits for an event: for ever if nothing moves by itself, else until the next frame is due. */
static bool wait_for_event(const session *work, uint64_t last_frame, SDL_Event *event)
{
    if (session_is_idle(work)) {
        return SDL_WaitEvent(event);
    }
    int64_t left = (int64_t)(last_frame - SDL_GetTicks64()) + (work->shown.playing ? FRAME_MS : PROGRESS_MS);
    return SDL_WaitEventTimeout(event, left > 0 ? (int)left : 0);
}

static bool has_nothing_to_show(const session *work)
{
    return !work->shown.source.run && !work->loading;
}

static int run_window(window *desk, session *work)
{
    mouse_grip grip = {0};
    uint64_t last_frame = SDL_GetTicks64();
    while (!desk->ui.closed) {
        bool was_idle = session_is_idle(work);
        bool changed = false;
        SDL_Event event;
        for (bool more = wait_for_event(work, last_frame, &event); more; more = SDL_PollEvent(&event)) {
            changed |= handle_event(desk, &grip, &event);
        }
        uint64_t now = SDL_GetTicks64();
        changed |= session_update(work, was_idle ? 0 : (double)(now - last_frame) / 1000);
        last_frame = now;
        if (has_nothing_to_show(work)) {
            return complain_of(&work->failure);
        }
        lcdsim_error error;
        if (changed && !window_draw(desk, &error)) {
            return complain_of(&error);
        }
    }
    return EXIT_PASSED;
}

static void await_load(session *work, int milliseconds)
{
    if (work->loading) {
        loader_wait(work->loading, milliseconds);
        session_update(work, 0);
    }
}

static int show(session *work, double scale)
{
    await_load(work, QUICK_LOAD_MS);
    if (has_nothing_to_show(work)) {
        return complain_of(&work->failure);
    }
    lcdsim_error error;
    window *desk = window_open(work, scale, &error);
    if (!desk) {
        /* On a slow machine too, a bad trace is the more useful thing to hear of. */
        await_load(work, SLOW_LOAD_MS);
        return complain_of(has_nothing_to_show(work) ? &work->failure : &error);
    }
    int status = run_window(desk, work);
    window_close(desk);
    return status;
}

static int run(const arguments *given)
{
    const char *scale_text = given->own[OPTION_SCALE];
    const char *live = given->own[OPTION_LIVE];
    char *rest = NULL;
    double scale = scale_text ? strtod(scale_text, &rest) : 0;
    if (scale_text && (*rest || !(scale >= LEAST_SCALE && scale <= MOST_SCALE))) {
        return complain("--scale: '%s' is not a number from %g to %g", scale_text, LEAST_SCALE, MOST_SCALE);
    }
    if (live && strcmp(given->operands[0], "-") != 0) {
        return complain("--live reads standard input, and not %s; give - as the trace", given->operands[0]);
    }
    static session work;
    session_init(&work, given->module, given->options, window_wake);
    if (live) {
        session_open_live(&work, live, STDIN_FILENO);
    } else {
        work.opens_at = given->at;
        session_open(&work, given->operands[0]);
    }
    int status = show(&work, scale);
    session_close(&work);
    return status;
}

int main(int argc, char **argv)
{
    return run_command(&SPEC, argc, argv, run);
}
