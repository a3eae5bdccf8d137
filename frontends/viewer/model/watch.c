#include "viewer/model/watch.h"

#include "common/terminal.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <time.h>
#include <unistd.h>

enum {
    QUIET_MS = 150,
    ARRIVALS = IN_CREATE | IN_MOVED_TO | IN_ONLYDIR,
    /* Watching the trace itself follows a symbolic link, and covers a trace that is a folder of files. */
    CHANGES = IN_MODIFY | IN_MOVED_TO | IN_DELETE_SELF | IN_MOVE_SELF
};

struct watch {
    char path[PATH_MAX];
    char awaited[PATH_MAX]; /* the name in `folder` that is the trace, or leads to it */
    int events, folder, trace;
    int stop;
    pthread_t thread;
    void (*changed)(void *context);
    void *context;
};

/* Watches the nearest folder above the trace that exists. */
static int watch_folder(watch *guard)
{
    char folder[PATH_MAX];
    memcpy(folder, guard->path, sizeof folder);
    for (char *slash = strrchr(folder, '/'); slash; slash = strrchr(folder, '/')) {
        snprintf(guard->awaited, sizeof guard->awaited, "%s", slash + 1);
        *slash = '\0';
        int handle = *guard->awaited ? inotify_add_watch(guard->events, *folder ? folder : "/", ARRIVALS) : -1;
        if (handle >= 0) {
            return handle;
        }
    }
    return -1;
}

static void replace(int events, int *handle, int fresh)
{
    if (*handle >= 0 && *handle != fresh) {
        inotify_rm_watch(events, *handle);
    }
    *handle = fresh;
}

static void arm(watch *guard)
{
    replace(guard->events, &guard->folder, watch_folder(guard));
    replace(guard->events, &guard->trace, inotify_add_watch(guard->events, guard->path, CHANGES));
}

static bool read_events(watch *guard)
{
    alignas(struct inotify_event) char buffer[4096];
    ssize_t size = read(guard->events, buffer, sizeof buffer);
    bool concerns_trace = false;
    for (ssize_t at = 0; at < size;) {
        const struct inotify_event *event = (const struct inotify_event *)(buffer + at);
        bool in_folder = event->wd == guard->folder && (event->len == 0 || strcmp(event->name, guard->awaited) == 0);
        concerns_trace |= in_folder || event->wd == guard->trace || (event->mask & IN_Q_OVERFLOW);
        at += (ssize_t)(sizeof *event + event->len);
    }
    return concerns_trace;
}

static long long milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void *keep_watch(void *context)
{
    watch *guard = context;
    struct pollfd sources[] = {{.fd = guard->stop, .events = POLLIN}, {.fd = guard->events, .events = POLLIN}};
    bool pending = false;
    long long due = 0;
    while (!sources[0].revents) {
        long long left = due - milliseconds_now();
        if (pending && left <= 0) {
            pending = false;
            arm(guard);
            if (access(guard->path, F_OK) == 0) {
                guard->changed(guard->context);
            }
        } else if (poll(sources, 2, pending ? (int)left : -1) > 0 && sources[1].revents && read_events(guard)) {
            arm(guard);
            pending = true;
            due = milliseconds_now() + QUIET_MS;
        }
    }
    return NULL;
}

static void destroy(watch *guard)
{
    close(guard->events);
    close(guard->stop);
    free(guard);
}

watch *watch_start(const char *path, void (*changed)(void *context), void *context, lcdsim_error *error)
{
    watch *guard = malloc(sizeof *guard);
    if (!guard) {
        fail_with(error, "out of memory");
        return NULL;
    }
    *guard = (watch){.events = inotify_init1(IN_CLOEXEC),
                     .folder = -1,
                     .trace = -1,
                     .stop = eventfd(0, EFD_CLOEXEC),
                     .changed = changed,
                     .context = context};
    snprintf(guard->path, sizeof guard->path, "%s%s", *path == '/' ? "" : "./", path);
    if (guard->events >= 0 && guard->stop >= 0) {
        arm(guard);
    }
    int failure = guard->folder >= 0 ? pthread_create(&guard->thread, NULL, keep_watch, guard) : errno;
    if (guard->folder < 0 || failure) {
        fail_with(error, "%s: cannot watch it for changes: %s; press r to load it again", path, strerror(failure));
        destroy(guard);
        return NULL;
    }
    return guard;
}

void watch_stop(watch *guard)
{
    if (guard) {
        eventfd_write(guard->stop, 1);
        pthread_join(guard->thread, NULL);
        destroy(guard);
    }
}
