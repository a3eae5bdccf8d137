#include "viewer/input.h"

#include "common/terminal.h"
#include "viewer/model/jumps.h"
#include "viewer/ui/widgets.h"

#include <math.h>
#include <stdlib.h>

static const double ZOOM_PER_NOTCH = 1.5;

enum {
    DRAG_THRESHOLD = 4, /* points, as is the next */
    SCROLL_PER_NOTCH = 48
};

/* Signs are taken as typed, wherever the keyboard has them. */
static command command_of_character(char typed)
{
    static const command commands[] = {
        [' '] = COMMAND_PLAY,
        ['p'] = COMMAND_PREVIOUS_FINDING,
        ['n'] = COMMAND_NEXT_FINDING,
        ['P'] = COMMAND_PREVIOUS_OCCURRENCE,
        ['N'] = COMMAND_NEXT_OCCURRENCE,
        ['-'] = COMMAND_SLOWER,
        ['+'] = COMMAND_FASTER,
        ['='] = COMMAND_FASTER,
        ['f'] = COMMAND_ZOOM_TO_FIT,
        ['g'] = COMMAND_GHOSTING,
        ['['] = COMMAND_LESS_CONTRAST,
        [']'] = COMMAND_MORE_CONTRAST,
        ['c'] = COMMAND_NEXT_CHIP,
        ['s'] = COMMAND_SAVE_MODULE,
        ['S'] = COMMAND_SAVE_WINDOW,
        ['r'] = COMMAND_RELOAD,
        ['?'] = COMMAND_HELP,
        ['q'] = COMMAND_QUIT,
        ['Q'] = COMMAND_QUIT,
    };
    return (unsigned char)typed < sizeof commands / sizeof *commands ? commands[(unsigned char)typed] : COMMAND_NONE;
}

static command command_of_key(const SDL_KeyboardEvent *key)
{
    static const struct {
        SDL_Keycode key;
        command action;
    } bindings[] = {
        {SDLK_LEFT, COMMAND_PREVIOUS_TRANSFER},
        {SDLK_RIGHT, COMMAND_NEXT_TRANSFER},
        {SDLK_UP, COMMAND_ZOOM_IN},
        {SDLK_DOWN, COMMAND_ZOOM_OUT},
        {SDLK_HOME, COMMAND_START},
        {SDLK_END, COMMAND_END},
        {SDLK_TAB, COMMAND_OTHER_PANEL},
        {SDLK_F1, COMMAND_HELP},
        {SDLK_ESCAPE, COMMAND_ESCAPE},
    };
    /* An Esc that is held down must not go on from cancelling a load to quitting. */
    if ((key->keysym.mod & KMOD_ALT) || (key->repeat && key->keysym.sym == SDLK_ESCAPE)) {
        return COMMAND_NONE;
    }
    for (size_t i = 0; i < sizeof bindings / sizeof *bindings; i++) {
        if (bindings[i].key == key->keysym.sym) {
            return bindings[i].action;
        }
    }
    return COMMAND_NONE;
}

static void move_pointer(window *desk, int x, int y)
{
    desk->ui.pointer_x = (int)(x * desk->density);
    desk->ui.pointer_y = (int)(y * desk->density);
}

static void pan(scene *ui, int pixels)
{
    time_axis axis = view_waveform_axis(ui->shown, ui->waveform_area.width);
    view_pan(ui->shown, axis_time(&axis, clamp(pixels, -axis.width, axis.width)) - axis.from);
}

static lcdsim_time timeline_instant(const scene *ui)
{
    time_axis axis = view_timeline_axis(ui->shown, most(1, ui->timeline_area.width - 1));
    return axis_time(&axis, clamp(ui->pointer_x - ui->timeline_area.x, 0, axis.width));
}

static void drag(scene *ui, mouse_grip *grip)
{
    box area = grip->held.area;
    if (grip->held.kind == TARGET_TIMELINE) {
        view_seek(ui->shown, timeline_instant(ui));
    } else if (grip->held.kind == TARGET_CONTRAST) {
        view_set_contrast(ui->shown, (double)(ui->pointer_x - area.x) / area.width);
    } else if (grip->held.kind == TARGET_WAVEFORM &&
               (grip->dragged || abs(ui->pointer_x - grip->last_x) > px(ui, DRAG_THRESHOLD))) {
        pan(ui, grip->last_x - ui->pointer_x);
        grip->last_x = ui->pointer_x;
        grip->dragged = true;
    }
}

static void press(scene *ui, mouse_grip *grip)
{
    draw_scene(ui); /* to learn what is under the pointer now */
    *grip = (mouse_grip){.held = ui->pointed, .last_x = ui->pointer_x};
    ui->work->notice.message[0] = '\0';
    const target *held = &grip->held;
    if (held->kind == TARGET_COMMAND) {
        perform(ui, held->action);
    } else if (held->kind == TARGET_FINDING) {
        choose_finding(ui->shown, held->rule);
        ui->reveals_finding = true;
    } else if (held->kind == TARGET_INSTANT) {
        jump_to_pulse(ui->shown, held->time);
    } else if (held->kind == TARGET_CHIP) {
        ui->shown->chip = held->location.chip;
    } else if (held->kind == TARGET_BYTE && !jump_to_write(ui->shown, &held->location)) {
        fail_with(&ui->work->notice, "Nothing has written that byte so far");
    }
    drag(ui, grip);
}

static void release(scene *ui, mouse_grip *grip)
{
    if (grip->held.kind == TARGET_WAVEFORM && !grip->dragged) {
        view_point(ui->shown, grip->held.time);
    }
    *grip = (mouse_grip){0};
}

static void turn_wheel(scene *ui, const SDL_MouseWheelEvent *wheel)
{
    if (!ui->shown->source.run) {
        return;
    }
    double factor = pow(ZOOM_PER_NOTCH, -wheel->preciseY);
    scroller *panel = box_holds(ui->findings.area, ui->pointer_x, ui->pointer_y) ? &ui->findings : &ui->inspector;
    if (box_holds(panel->area, ui->pointer_x, ui->pointer_y)) {
        panel->offset -= (int)(wheel->preciseY * (float)px(ui, SCROLL_PER_NOTCH));
    } else if (box_holds(ui->timeline_area, ui->pointer_x, ui->pointer_y)) {
        view_zoom(ui->shown, factor, view_focus(ui->shown));
    } else if (box_holds(ui->waveform_area, ui->pointer_x, ui->pointer_y)) {
        bool sideways = SDL_GetModState() & KMOD_SHIFT;
        time_axis axis = view_waveform_axis(ui->shown, ui->waveform_area.width);
        view_zoom(ui->shown, sideways ? 1 : factor, axis_time(&axis, ui->pointer_x - ui->waveform_area.x));
        pan(ui, (int)((sideways ? -wheel->preciseY : wheel->preciseX) * (float)px(ui, SCROLL_PER_NOTCH)));
    }
}

bool handle_event(window *desk, mouse_grip *grip, const SDL_Event *event)
{
    scene *ui = &desk->ui;
    switch (event->type) {
    case SDL_QUIT:
        perform(ui, COMMAND_QUIT);
        return false;
    case SDL_TEXTINPUT:
        perform(ui, command_of_character(event->text.text[0]));
        return true;
    case SDL_KEYDOWN:
        perform(ui, command_of_key(&event->key));
        return command_of_key(&event->key) != COMMAND_NONE;
    case SDL_MOUSEMOTION:
        move_pointer(desk, event->motion.x, event->motion.y);
        drag(ui, grip);
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        move_pointer(desk, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT) {
            (event->type == SDL_MOUSEBUTTONDOWN ? press : release)(ui, grip);
        }
        return true;
    case SDL_MOUSEWHEEL:
        turn_wheel(ui, &event->wheel);
        return true;
    case SDL_DROPFILE:
        session_open(ui->work, event->drop.file);
        SDL_free(event->drop.file);
        return true;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        return false;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE) {
            ui->pointer_x = ui->pointer_y = NO_POINTER;
        }
        return true;
    default:
        return false;
    }
}
