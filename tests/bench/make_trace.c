/* make-trace KIND SCREENS FILE: writes the benchmark's traffic as a trace.
 *
 *     bus      a VCD of nothing but the bus
 *     faulty   the same, with a violation on every edge
 *     hdl      a VCD with a 12 MHz clock and other signals around the bus
 *     csv      Saleae Logic 2's CSV
 *     sr       a sigrok capture at 24 MHz, one byte a sample
 */
#include "traffic.h"

#include <inttypes.h>
#include <minizip/zip.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIRES = 7,
    STATES = 50,
    COUNTER_BITS = 20,
    HALF_CYCLE_NS = 42,
    SAMPLES_A_MICROSECOND = 24,
    CHUNK_SIZE = 4 << 20
};

static const struct {
    const char *name;
    lcdsim_pins pin;
} wires[WIRES] = {{"RS", LCDSIM_RS}, {"RW", LCDSIM_RW}, {"E", LCDSIM_E}, {"D4", 0x10},
                  {"D5", 0x20},      {"D6", 0x40},      {"D7", 0x80}};

typedef struct {
    FILE *file;
    unsigned levels; /* bit n is wires[n] */
    bool has_clock;
    int64_t cycle;
    zipFile zip;
    int64_t samples;
    bool failed;
} writer;

static unsigned levels_of(lcdsim_pins high)
{
    unsigned levels = 0;
    for (int i = 0; i < WIRES; i++) {
        levels |= high & wires[i].pin ? 1U << i : 0;
    }
    return levels;
}

static void write_binary(FILE *file, uint32_t value)
{
    putc_unlocked('b', file);
    for (int bit = 31 - __builtin_clz(value | 1); bit >= 0; bit--) {
        putc_unlocked(value >> bit & 1 ? '1' : '0', file);
    }
}

/* The cycle that the bus changes in is left out. */
static void write_clock_until(writer *self, int64_t ns)
{
    for (int64_t rise; (rise = (self->cycle + 1) * 2 * HALF_CYCLE_NS) <= ns; self->cycle++) {
        if (rise + HALF_CYCLE_NS < ns) {
            fprintf(self->file, "#%" PRId64 "\n1c\n", rise);
            write_binary(self->file, (uint32_t)(self->cycle % (1 << COUNTER_BITS)));
            fputs(" n\n", self->file);
            write_binary(self->file, (uint8_t)(self->cycle * 7));
            fprintf(self->file, " s%d\n#%" PRId64 "\n0c\n", (int)(self->cycle % STATES), rise + HALF_CYCLE_NS);
        }
    }
}

static void change_vcd(void *context, lcdsim_time time, lcdsim_pins high)
{
    writer *self = context;
    if (self->has_clock) {
        write_clock_until(self, time / LCDSIM_NS);
    }
    fprintf(self->file, "#%" PRId64 "\n", time / LCDSIM_NS);
    unsigned levels = levels_of(high);
    for (int i = 0; i < WIRES; i++) {
        if ((levels ^ self->levels) >> i & 1) {
            char line[] = {levels >> i & 1 ? '1' : '0', (char)('!' + i), '\n', '\0'};
            fputs_unlocked(line, self->file);
        }
    }
    self->levels = levels;
}

static void write_vcd(writer *self, traffic *plan)
{
    fputs("$timescale 1ns $end\n$scope module top $end\n", self->file);
    for (int i = 0; i < WIRES; i++) {
        fprintf(self->file, "$var wire 1 %c %s $end\n", '!' + i, wires[i].name);
    }
    if (self->has_clock) {
        fputs("$var wire 1 c clk $end\n$var reg 20 n count [19:0] $end\n", self->file);
        for (int i = 0; i < STATES; i++) {
            fprintf(self->file, "$var reg 8 s%d state%d [7:0] $end\n", i, i);
        }
    }
    fputs("$upscope $end\n$enddefinitions $end\n", self->file);
    self->levels = ~0U;
    change_vcd(self, 0, 0);
    plan->change = change_vcd;
    lcdsim_time end = traffic_play(plan);
    fprintf(self->file, "#%" PRId64 "\n", end / LCDSIM_NS);
}

static void change_csv(void *context, lcdsim_time time, lcdsim_pins high)
{
    writer *self = context;
    fprintf(self->file, "%" PRId64 ".%09" PRId64, time / LCDSIM_S, time % LCDSIM_S / LCDSIM_NS);
    for (int i = 0; i < WIRES; i++) {
        fputs_unlocked(high & wires[i].pin ? ",1" : ",0", self->file);
    }
    putc_unlocked('\n', self->file);
}

static void write_csv(writer *self, traffic *plan)
{
    fputs("Time [s]", self->file);
    for (int i = 0; i < WIRES; i++) {
        fprintf(self->file, ",%s", wires[i].name);
    }
    fputc('\n', self->file);
    change_csv(self, 0, 0);
    plan->change = change_csv;
    traffic_play(plan);
}

static void add_member(writer *self, const char *name, const void *bytes, size_t size)
{
    self->failed |= zipOpenNewFileInZip(self->zip, name, NULL, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                                        Z_DEFAULT_COMPRESSION) != ZIP_OK ||
                    zipWriteInFileInZip(self->zip, bytes, (unsigned)size) != ZIP_OK ||
                    zipCloseFileInZip(self->zip) != ZIP_OK;
}

static void write_samples_until(writer *self, lcdsim_time time, bool is_end)
{
    static uint8_t chunk[CHUNK_SIZE];
    int64_t due = time * SAMPLES_A_MICROSECOND / LCDSIM_US;
    while (self->samples < due) {
        size_t used = (size_t)(self->samples % CHUNK_SIZE);
        size_t more =
            due - self->samples < (int64_t)(CHUNK_SIZE - used) ? (size_t)(due - self->samples) : CHUNK_SIZE - used;
        memset(chunk + used, (int)self->levels, more);
        self->samples += (int64_t)more;
        if (used + more == CHUNK_SIZE || (is_end && self->samples == due)) {
            char name[32];
            snprintf(name, sizeof name, "logic-1-%" PRId64, (self->samples + CHUNK_SIZE - 1) / CHUNK_SIZE);
            add_member(self, name, chunk, used + more);
        }
    }
}

static void change_sr(void *context, lcdsim_time time, lcdsim_pins high)
{
    writer *self = context;
    write_samples_until(self, time, false);
    self->levels = levels_of(high);
}

static bool write_sr(writer *self, traffic *plan, const char *path)
{
    char metadata[256] = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=8\n"
                         "samplerate=24 MHz\ntotal analog=0\n";
    for (int i = 0; i < WIRES; i++) {
        size_t used = strlen(metadata);
        snprintf(metadata + used, sizeof metadata - used, "probe%d=%s\n%s", i + 1, wires[i].name,
                 i + 1 == WIRES ? "unitsize=1\n" : "");
    }
    self->zip = zipOpen64(path, APPEND_STATUS_CREATE);
    if (!self->zip) {
        return false;
    }
    add_member(self, "version", "2", 1);
    add_member(self, "metadata", metadata, strlen(metadata));
    plan->change = change_sr;
    write_samples_until(self, traffic_play(plan), true);
    return zipClose(self->zip, NULL) == ZIP_OK && !self->failed;
}

static bool write_text(writer *self, traffic *plan, const char *path, bool is_csv)
{
    self->file = fopen(path, "w");
    if (!self->file) {
        return false;
    }
    (is_csv ? write_csv : write_vcd)(self, plan);
    bool written = !ferror(self->file);
    return fclose(self->file) == 0 && written;
}

int main(int count, char **arguments)
{
    const char *kind = count == 4 ? arguments[1] : "";
    writer self = {.has_clock = strcmp(kind, "hdl") == 0};
    traffic plan = {.faulty = strcmp(kind, "faulty") == 0, .context = &self};
    bool is_csv = strcmp(kind, "csv") == 0;
    bool is_sr = strcmp(kind, "sr") == 0;
    if (!self.has_clock && !plan.faulty && !is_csv && !is_sr && strcmp(kind, "bus") != 0) {
        fputs("usage: make-trace bus|faulty|hdl|csv|sr SCREENS FILE\n", stderr);
        return EXIT_FAILURE;
    }
    plan.screens = strtol(arguments[2], NULL, 10);
    if (!(is_sr ? write_sr(&self, &plan, arguments[3]) : write_text(&self, &plan, arguments[3], is_csv))) {
        perror(arguments[3]);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
