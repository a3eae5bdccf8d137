#include "avr/mcu.h"

#include "avr/mute.h"
#include "avr/opcodes.h"
#include "common/terminal.h"

#include <lcdsim/util.h>

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_uart.h>
#include <sim_core_decl.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_MCU_NAMES = 256,
    SUPPLY_MILLIVOLTS = 5000,
    /* All that an instruction can address, and a page more. */
    DATA_SPACE = (1 << 16) + 1024,
    PROGRAM_SPACE = (1 << 24) + 1024
};

/* simavr 1.6 crashes as it sets this one up. */
static const char broken_mcu[] = "atmega16m1";

/* simavr tells of some crashes only in its log, and carries on. */
static void on_log(avr_t *avr, const int level, const char *format, va_list arguments)
{
    static const struct {
        const char *logged, *crash;
    } crashes[] = {{"Invalid write address", "wrote outside the RAM"},
                   {"Invalid read address", "read outside the RAM"},
                   {"Invalid Opcode", "ran an instruction that this MCU lacks"}};
    (void)arguments;
    mcu *chip = avr && level == LOG_ERROR ? avr->custom.data : NULL;
    for (size_t i = 0; chip && !chip->crash && i < sizeof crashes / sizeof *crashes; i++) {
        if (strstr(format, crashes[i].logged)) {
            chip->crash = crashes[i].crash;
        }
    }
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

/* After each reset simavr polls a low INT pin, as DB6 and DB7 often are, at every cycle, even with its interrupt off.
 */
static void stop_polling_interrupt_pins(avr_t *avr)
{
    for (int line = 0; line < EXTINT_COUNT; line++) {
        avr_extint_set_strict_lvl_trig(avr, (uint8_t)line, false);
    }
}

static size_t list_mcus(const char *names[MOST_MCU_NAMES])
{
    size_t count = 0;
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; i < sizeof(*kind)->names / sizeof *(*kind)->names && count < MOST_MCU_NAMES; i++) {
            if ((*kind)->names[i] && strcmp((*kind)->names[i], broken_mcu) != 0) {
                names[count++] = (*kind)->names[i];
            }
        }
    }
    return count;
}

/* simavr's spelling of the name, or NULL. */
static const char *find_mcu(const char *name, lcdsim_error *error)
{
    const char *names[MOST_MCU_NAMES + 1] = {0};
    size_t count = list_mcus(names);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(names[i], name) == 0) {
            return names[i];
        }
    }
    char list[sizeof error->message] = "";
    for (size_t i = 0; i < count; i++) {
        snprintf(list + strlen(list), sizeof list - strlen(list), " %s", names[i]);
    }
    fail_with(error, "simavr cannot run the MCU '%s'; the nearest name is --mcu %s. It has:%s", name,
              lcdsim_nearest_word(name, names), list);
    return NULL;
}

/* simavr carries out an access beyond the end of a memory, so each gets room for any address. */
static bool widen(uint8_t **memory, size_t used, size_t size)
{
    uint8_t *wide = calloc(size, 1);
    if (wide) {
        memcpy(wide, *memory, used);
        free(*memory);
        *memory = wide;
    }
    return wide;
}

static bool load_firmware(mcu *chip, const firmware *image, lcdsim_error *error)
{
    avr_t *avr = chip->avr;
    if (image->flash_end > avr->flashend + 1 || image->eeprom_end > avr->e2end + 1) {
        return fail_with(error,
                         "%s: it needs %u bytes of flash and %u of EEPROM, and the %s has %u and %u; choose another "
                         "with --mcu",
                         image->path, image->flash_end, image->eeprom_end, chip->settings.name, avr->flashend + 1,
                         avr->e2end + 1);
    }
    if (!widen(&avr->data, (size_t)avr->ramend + 1, DATA_SPACE) ||
        !widen(&avr->flash, (size_t)avr->flashend + 1, PROGRAM_SPACE)) {
        return fail_with(error, "out of memory");
    }
    memcpy(avr->flash, image->flash, image->flash_end);
    avr->codeend = image->flash_end;
    avr->pc = avr->reset_pc = image->flash_begin & ~1U;
    avr_eeprom_desc_t eeprom = {.ee = (uint8_t *)image->eeprom, .size = image->eeprom_end};
    avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    return true;
}

bool mcu_open(mcu *chip, const mcu_settings *settings, const firmware *image, lcdsim_error *error)
{
    *chip = (mcu){.settings = *settings};
    avr_global_logger_set(on_log);
    chip->settings.name = find_mcu(settings->name, error);
    if (!chip->settings.name) {
        return false;
    }
    avr_t *avr = chip->avr = avr_make_mcu_by_name(chip->settings.name);
    int output = mute_output();
    avr_init(avr);
    restore_output(output);
    avr->custom.data = chip;
    avr->frequency = settings->clock_hz;
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MILLIVOLTS;
    avr->sleep = skip_sleep;
    for (avr_io_t *io = NULL; (io = mcu_next_peripheral(chip, "uart", io));) {
        ((avr_uart_t *)io)->flags = 0; /* no echo, and no usleep() when it is polled */
    }
    stop_polling_interrupt_pins(avr);
    return load_firmware(chip, image, error);
}

static unsigned opcode_at(const avr_t *avr, avr_flashaddr_t address)
{
    return address < avr->flashend ? avr->flash[address] | (unsigned)avr->flash[address + 1] << 8 : OPCODE_ERASED;
}

unsigned mcu_opcode(const mcu *chip)
{
    return opcode_at(chip->avr, chip->avr->pc);
}

/* `from` is the address of the instruction that has just run. */
static const char *find_crash(const avr_t *avr, avr_flashaddr_t from)
{
    if (avr->pc >= avr->codeend && opcode_at(avr, avr->pc) == OPCODE_ERASED) {
        return "jumped out of its code";
    }
    /* The stack pointer is set a byte at a time, so after an OUT it may be half written. */
    if ((avr->data[R_SPL] | avr->data[R_SPH] << 8) < avr->ioend && !is_out(opcode_at(avr, from))) {
        return "overflowed its stack";
    }
    return avr->state == cpu_Crashed ? "stopped the simulator" : NULL;
}

bool mcu_step(mcu *chip)
{
    avr_t *avr = chip->avr;
    avr_flashaddr_t from = avr->pc;
    avr->run(avr);
    if (avr->pc == avr->reset_pc && from != avr->pc) {
        chip->first_restart = chip->first_restart ? chip->first_restart : avr->cycle;
        stop_polling_interrupt_pins(avr);
    }
    if (!chip->crash) {
        chip->crash = find_crash(avr, from);
    }
    chip->crash_pc = from;
    return !chip->crash;
}

bool mcu_has_halted(const mcu *chip)
{
    const avr_t *avr = chip->avr;
    bool is_stuck = avr->state == cpu_Sleeping || mcu_opcode(chip) == OPCODE_JUMP_TO_SELF;
    bool is_about_to_reset = avr->run != avr_callback_run_raw; /* the watchdog's doing */
    bool has_event_due = avr->cycle_timers.timer || avr->interrupt_state || is_about_to_reset;
    return avr->state == cpu_Done || (is_stuck && !has_event_due);
}

lcdsim_time mcu_time_of(const mcu *chip, avr_cycle_count_t cycle)
{
    return chip->settings.boot_delay + llroundl((long double)cycle * LCDSIM_S / chip->settings.clock_hz);
}

avr_cycle_count_t mcu_cycles_by(const mcu *chip, lcdsim_time time)
{
    long double running = (long double)(time - chip->settings.boot_delay);
    return running < 0 ? 0 : (avr_cycle_count_t)(running * chip->settings.clock_hz / LCDSIM_S) + 1;
}

avr_io_t *mcu_next_peripheral(const mcu *chip, const char *kind, const avr_io_t *previous)
{
    avr_io_t *io = previous ? previous->next : chip->avr->io_port;
    while (io && strcmp(io->kind, kind) != 0) {
        io = io->next;
    }
    return io;
}
