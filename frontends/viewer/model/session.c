#include "viewer/model/session.h"

#include "common/terminal.h"

#include <string.h>
#include <sys/stat.h>

enum {
    LONGEST_STEM = 100
};

void session_init(session *work, const char *module, const lcdsim_options *options, void (*wake)(void))
{
    *work =
        (session){.module = module, .options = options, .wake = wake, .opens_at = LCDSIM_TIME_MAX, .stream.pipe = -1};
    view_init(&work->shown);
}

static void stop_loading(session *work)
{
    loader_free(work->loading);
    watch_stop(work->next_guard);
    work->loading = NULL;
    work->next_guard = NULL;
}

void session_close(session *work)
{
    stop_loading(work);
    watch_stop(work->guard);
    feed_close(&work->stream);
    view_close(&work->shown);
}

static void note_change(void *context)
{
    session *work = context;
    work->changed_on_disk = true;
    work->wake();
}

/* A pipe gives its contents only once. */
static bool can_be_read_again(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static void start_loading(session *work, const char *path, bool reloading)
{
    stop_loading(work);
    work->notice.message[0] = '\0';
    work->reloading = reloading;
    work->seconds_loading = 0;
    if (!reloading && can_be_read_again(path)) {
        work->next_guard = watch_start(path, note_change, work, &work->notice);
    }
    work->loading = loader_start(path, work->module, work->options, &work->failure);
}

void session_open(session *work, const char *path)
{
    start_loading(work, path, false);
}

void session_reload(session *work)
{
    if (work->rereadable) {
        start_loading(work, work->path, true);
    } else {
        fail_with(&work->notice, "This came through a pipe, and cannot be loaded again");
    }
}

void session_cancel(session *work)
{
    stop_loading(work);
    fail_with(&work->notice, "Loading was cancelled");
}

void session_open_live(session *work, const char *name, int pipe)
{
    feed_open(&work->stream, pipe);
    recording *run = recording_start(work->module, work->options, &work->failure);
    if (run && view_show(&work->shown, run, false, &work->failure)) {
        snprintf(work->path, sizeof work->path, "%s", name);
        work->shown.live = true;
        view_seek_end(&work->shown);
    } else {
        feed_close(&work->stream);
    }
}

static void adopt_loaded_trace(session *work)
{
    snprintf(work->path, sizeof work->path, "%s", loader_trace(work->loading));
    work->rereadable = can_be_read_again(work->path);
    feed_close(&work->stream);
    watch_stop(work->guard);
    work->guard = work->next_guard;
    work->next_guard = NULL;
    if (work->opens_at != LCDSIM_TIME_MAX) {
        view_seek(&work->shown, work->opens_at);
        work->opens_at = LCDSIM_TIME_MAX;
    }
}

static void finish_loading(session *work)
{
    recording *run = loader_take(work->loading, &work->failure);
    if (run && view_show(&work->shown, run, work->reloading, &work->failure)) {
        work->failure.message[0] = '\0';
        if (work->reloading) {
            fail_with(&work->notice, "Loaded %s again", file_name(work->path));
        } else {
            adopt_loaded_trace(work);
        }
    }
    stop_loading(work);
}

static bool take_live_edges(session *work)
{
    lcdsim_error error;
    feed_status status = feed_take(&work->stream, work->shown.source.run, &error);
    if (status == FEED_FAILED) {
        work->failure = error;
    }
    if (status == FEED_FAILED || status == FEED_ENDED) {
        view_end_live(&work->shown);
    }
    return status != FEED_QUIET;
}

bool session_update(session *work, double seconds)
{
    if (!work->loading && atomic_exchange(&work->changed_on_disk, false) && work->rereadable) {
        session_reload(work);
    }
    bool changed = work->loading || (work->shown.playing && !work->shown.following);
    if (work->loading) {
        work->seconds_loading += seconds;
        if (loader_wait(work->loading, 0)) {
            finish_loading(work);
        }
    }
    changed |= take_live_edges(work);
    view_tick(&work->shown, seconds);
    return changed;
}

bool session_is_idle(const session *work)
{
    return !work->loading && !work->shown.playing && work->stream.pipe < 0 && !work->changed_on_disk;
}

const char *file_name(const char *path)
{
    const char *name = path;
    for (; *path; path++) {
        name = path[0] == '/' && path[1] && path[1] != '/' ? path + 1 : name;
    }
    return name;
}

void session_picture_name(const session *work, char *name, size_t size)
{
    const char *stem = file_name(work->path);
    size_t stem_length = strcspn(stem, "./");
    if (stem_length == 0 || stem_length > LONGEST_STEM || *stem == '-') {
        stem = "lcdsim";
        stem_length = strlen(stem);
    }
    lcdsim_label instant = lcdsim_format_instant(work->shown.time);
    char *space = strchr(instant.text, ' ');
    if (space) {
        memmove(space, space + 1, strlen(space));
    }
    snprintf(name, size, "%.*s-%s.png", (int)stem_length, stem, instant.text);
    struct stat status;
    for (int copy = 2; lstat(name, &status) == 0; copy++) {
        snprintf(name, size, "%.*s-%s-%d.png", (int)stem_length, stem, instant.text, copy);
    }
}
