/* measure PROGRAM [ARGUMENT...]: runs the program, and then writes its wall time and processor time in seconds and its
 * peak memory in kB to standard error. A child of Python would be charged with Python's own memory. */
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    COULD_NOT_RUN = 127
};

static double wall_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int count, char **arguments)
{
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    double start = wall_time();
    if (count < 2 || posix_spawnp(&child, arguments[1], NULL, NULL, arguments + 1, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child) {
        fputs("usage: measure PROGRAM [ARGUMENT...], with a program that can be run\n", stderr);
        return COULD_NOT_RUN;
    }
    fprintf(stderr, "\n%f %f %ld\n", wall_time() - start, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
            usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : COULD_NOT_RUN;
}
