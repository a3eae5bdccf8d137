#include "fuzz.h"

#include "support/error.h"

#include <lcdsim/util.h>

#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char scratch[PATH_MAX];

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: %s does not hold\n", file, line, condition);
    abort();
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

void fuzz_enter_scratch(void)
{
    if (!*scratch) {
        const char *temporary = getenv("TMPDIR");
        snprintf(scratch, sizeof scratch, "%s/lcdsim-fuzz-XXXXXX", temporary ? temporary : "/tmp");
        REQUIRE(mkdtemp(scratch) && chdir(scratch) == 0 && setenv("PATH", scratch, 1) == 0);
        atexit(remove_scratch);
    }
}

/* A description may name any file on the machine. The linker puts this in the way of that: see --wrap in ld(1). */
// NOLINTBEGIN(bugprone-reserved-identifier)
char *__real_source_read_all(const char *path, size_t most, size_t *size, lcdsim_error *error);
char *__wrap_source_read_all(const char *path, size_t most, size_t *size, lcdsim_error *error);

char *__wrap_source_read_all(const char *path, size_t most, size_t *size, lcdsim_error *error)
{
    if (strchr(path, '/') || strcmp(path, "-") == 0) {
        error_at(error, path, 0, "it is outside the fuzzer's folder");
        return NULL;
    }
    return __real_source_read_all(path, most, size, error);
}
// NOLINTEND(bugprone-reserved-identifier)

const char *fuzz_file(const char *name, const void *data, size_t size)
{
    FILE *file = fopen(name, "wb");
    REQUIRE(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
    return name;
}

char *fuzz_text(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    REQUIRE(text);
    return text;
}

bool fuzz_outcome(bool accepted, const lcdsim_error *error)
{
    if (!accepted) {
        lcdsim_error printable = *error;
        REQUIRE(*error->message && strcmp(lcdsim_make_printable(printable.message, true), error->message) == 0);
    }
    return accepted;
}

const lcdsim_description *fuzz_module(unsigned id)
{
    static const char *const names[FUZZ_MODULES] = {"2004", "4004", "19264", "atm12864d", "bc1602a", "bc1604a"};
    static lcdsim_description *loaded[FUZZ_MODULES];
    id %= FUZZ_MODULES;
    if (!loaded[id]) {
        loaded[id] = lcdsim_description_load(names[id], NULL, NULL);
        REQUIRE(loaded[id]);
    }
    return loaded[id];
}
