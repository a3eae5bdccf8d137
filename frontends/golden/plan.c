/* Finding and loading the suites, and picking the cases that the filter and the shard leave. */
#include "golden/steps.h"

#include "common/terminal.h"
#include "golden/memory.h"
#include "golden/paths.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A suite that is named twice runs once. */
static bool add_suite(test_run *run, const char *path, lcdsim_error *error)
{
    char *canonical = canonical_path(path);
    for (size_t i = 0; i < run->suite_count; i++) {
        if (strcmp(run->suites[i].canonical, canonical) == 0) {
            free(canonical);
            return true;
        }
    }
    lcdsim_suite *suite = lcdsim_suite_load(path, error);
    run->suites = with_room(run->suites, run->suite_count, sizeof *run->suites);
    run->suites[run->suite_count++] = (suite_file){new_text("%s", path), canonical, suite};
    return suite;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* By bytes, so that every machine deals the shards alike. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool is_yaml(const char *path)
{
    return has_ending(path, ".yaml") || has_ending(path, ".yml");
}

/* Descriptions may lie among the suites. */
static bool is_suite(const char *path)
{
    lcdsim_catalogue catalogue = LCDSIM_MODULES;
    return is_yaml(path) && !lcdsim_catalogue_of(path, &catalogue);
}

/* Links to folders are not followed, since they may form a loop. */
static bool add_folder(test_run *run, const char *folder, size_t *found, lcdsim_error *error)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_name);
    bool added = count >= 0 || fail_with(error, "%s: cannot read the folder: %s", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        char *path = new_text("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", entries[i]->d_name);
        struct stat status;
        if (added && lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            added = add_folder(run, path, found, error);
        } else if (added && is_suite(path)) {
            ++*found;
            added = add_suite(run, path, error);
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
    return added;
}

static bool add_path(test_run *run, const char *path, lcdsim_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode)) {
        return add_suite(run, path, error);
    }
    size_t found = 0;
    return add_folder(run, path, &found, error) &&
           (found || fail_with(error, "%s: there is no suite in this folder; a suite ends in .yaml or .yml", path));
}

static void offer_case(test_run *run, const char *suite, const lcdsim_case *spec, size_t number)
{
    const test_request *request = run->request;
    if (spec && request->filter && !strcasestr(spec->name, request->filter)) {
        return;
    }
    if (run->matching++ % (size_t)request->shards == (size_t)request->shard - 1) {
        run->cases = with_room(run->cases, run->case_count, sizeof *run->cases);
        run->cases[run->case_count++] = (case_result){.suite = suite, .spec = spec, .number = number};
    }
}

static bool is_same_file(const char *path, const struct stat *other)
{
    struct stat status;
    return path && stat(path, &status) == 0 && status.st_dev == other->st_dev && status.st_ino == other->st_ino;
}

static bool is_input_of(const suite_file *file, const struct stat *report)
{
    bool found = is_same_file(file->path, report);
    for (size_t i = 0; !found && lcdsim_suite_case(file->suite, i); i++) {
        const lcdsim_case *spec = lcdsim_suite_case(file->suite, i);
        found = is_same_file(spec->trace, report) || is_same_file(spec->firmware, report);
        for (const lcdsim_check *const *check = spec->checks; *check; check++) {
            found = found || is_same_file((*check)->golden, report);
        }
    }
    return found;
}

static bool check_report_path(const test_run *run, const char *path, lcdsim_error *error)
{
    struct stat report;
    if (!path || stat(path, &report) != 0 || !S_ISREG(report.st_mode)) {
        return true;
    }
    bool is_input = is_yaml(path);
    for (size_t i = 0; i < run->suite_count; i++) {
        is_input = is_input || is_input_of(&run->suites[i], &report);
    }
    return !is_input || fail_with(error, "%s: a report would overwrite this input; give the report another name", path);
}

bool plan_run(test_run *run, lcdsim_error *error)
{
    const test_request *request = run->request;
    for (int i = 0; i < request->path_count; i++) {
        if (!add_path(run, request->paths[i], error)) {
            return false;
        }
    }
    size_t number = 0;
    for (size_t i = 0; i < run->suite_count; i++) {
        const suite_file *file = &run->suites[i];
        /* An empty suite gives one NULL case. */
        for (size_t index = 0; index == 0 || lcdsim_suite_case(file->suite, index); index++) {
            offer_case(run, file->path, lcdsim_suite_case(file->suite, index), ++number);
        }
    }
    if (request->junit && request->html && strcmp(request->junit, request->html) == 0) {
        return fail_with(error, "%s: --junit and --html name the same file; give each its own", request->html);
    }
    return check_report_path(run, request->junit, error) && check_report_path(run, request->html, error);
}
