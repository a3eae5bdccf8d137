/* simavr makes an instruction's accesses at its first cycle, whatever its length. On the chip a pin changes as the
 * instruction that writes it ends, so the ports are looked at between instructions, and not from simavr's callbacks. */
#include "avr/board.h"

#include "avr/mute.h"
#include "avr/opcodes.h"

static int port_index(const avr_io_t *io)
{
    return ((const avr_ioport_t *)io)->name - 'A';
}

pinout board_pinout(const mcu *chip)
{
    unsigned ports = 0;
    for (const avr_io_t *io = NULL; (io = mcu_next_peripheral(chip, "port", io));) {
        ports |= 1U << port_index(io);
    }
    return pinout_of(chip->settings.name, ports);
}

/* An event of a peripheral may be handled an instruction after it was due. */
static lcdsim_time time_not_before_last(board *circuit, lcdsim_time time)
{
    circuit->levels.time = time > circuit->levels.time ? time : circuit->levels.time;
    return circuit->levels.time;
}

static void set_open_drain(port_state *state, mcu_pin pin, bool pulled_low)
{
    mcu_pins_put(&state->output, pin, pulled_low);
    mcu_pins_put(&state->high, pin, false);
}

static void drive_module(board *circuit, lcdsim_time time)
{
    port_state state = circuit->state;
    if (twi_is_enabled(&circuit->twi)) {
        set_open_drain(&state, circuit->pins.scl, circuit->twi.master.pulls_scl);
        set_open_drain(&state, circuit->pins.sda, circuit->twi.master.pulls_sda);
    }
    lcdsim_edge levels = wiring_levels(circuit->wires, &state);
    if (levels.high != circuit->levels.high || levels.released != circuit->levels.released) {
        levels.time = time_not_before_last(circuit, time);
        circuit->levels = levels;
        lcdsim_drive(circuit->lcd, levels.time, levels.high, levels.released);
    }
}

static lcdsim_pins sample_module(board *circuit, lcdsim_time time)
{
    lcdsim_pins high = 0;
    lcdsim_sample(circuit->lcd, time_not_before_last(circuit, time), &high);
    return high;
}

static bool read_port_registers(board *circuit)
{
    const uint8_t *data = circuit->chip->avr->data;
    bool changed = false;
    for (int i = 0; i < circuit->port_count; i++) {
        const board_port *port = &circuit->ports[i];
        uint8_t output = data[port->registers->r_ddr];
        uint8_t high = data[port->registers->r_port];
        if (output != circuit->state.output.port[port->index] || high != circuit->state.high.port[port->index]) {
            circuit->state.output.port[port->index] = output;
            circuit->state.high.port[port->index] = high;
            circuit->ever_raised.port[port->index] |= output & high;
            changed = true;
        }
    }
    return changed;
}

static bool exchange_with_twi(void *context, avr_cycle_count_t cycle)
{
    board *circuit = context;
    lcdsim_time time = mcu_time_of(circuit->chip, cycle);
    drive_module(circuit, time);
    bool is_wired = circuit->wires->pins[lcdsim_pin_bit("SDA")] == circuit->pins.sda;
    return is_wired ? sample_module(circuit, time) & LCDSIM_SDA : !circuit->twi.master.pulls_sda;
}

/* A port also carries buttons and the like, so only a read during a read pulse is taken to be of the module. */
static bool is_reading_module(const board *circuit, lcdsim_pins pins)
{
    lcdsim_pins high = circuit->levels.high;
    return (pins & I2C_PINS) || (pins && (high & (LCDSIM_E | LCDSIM_E2)) && (high & LCDSIM_RW));
}

static uint8_t on_pin_read(avr_t *avr, avr_io_addr_t address, void *context)
{
    const board_port *port = context;
    board *circuit = port->owner;
    uint8_t value = port->read_pins(avr, address, (void *)port->registers);
    unsigned opcode = mcu_opcode(circuit->chip);
    if (is_cbi_or_sbi(opcode)) {
        return value;
    }
    bool tests_one_bit = is_sbic_or_sbis(opcode);
    lcdsim_pins pins = wiring_pins_on(circuit->wires, port->index, tests_one_bit ? bit_operand(opcode) : UINT8_MAX);
    pins &= LCDSIM_DB | I2C_PINS;
    if (is_reading_module(circuit, pins)) {
        avr_cycle_count_t cycle = avr->cycle + !(tests_one_bit || is_in(opcode)); /* a load reads in its second cycle */
        lcdsim_pins high = sample_module(circuit, mcu_time_of(circuit->chip, cycle));
        return wiring_read_back(circuit->wires, port->index, value, pins, high);
    }
    bool has_pull_ups = lcdsim_get_description(circuit->lcd)->family == LCDSIM_CHARACTER;
    pins &= has_pull_ups ? circuit->levels.released : 0;
    return wiring_read_back(circuit->wires, port->index, value, pins, pins);
}

/* SBI on a PIN register toggles that one pin, and CBI none. simavr would also toggle every pin that reads high. */
static void on_pin_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    const board_port *port = context;
    unsigned opcode = mcu_opcode(port->owner->chip);
    port->write_pins(avr, address, is_cbi_or_sbi(opcode) ? value & bit_operand(opcode) : value,
                     (void *)port->registers);
}

static void attach_port(board *circuit, const avr_io_t *io)
{
    avr_t *avr = circuit->chip->avr;
    board_port *port = &circuit->ports[circuit->port_count++];
    *port = (board_port){.owner = circuit, .index = port_index(io), .registers = (const avr_ioport_t *)io};
    int pins = AVR_DATA_TO_IO(port->registers->r_pin);
    port->read_pins = avr->io[pins].r.c;
    port->write_pins = avr->io[pins].w.c;
    avr->io[pins].r.c = on_pin_read;
    avr->io[pins].w.c = on_pin_write;
    avr->io[pins].r.param = avr->io[pins].w.param = port;
}

void board_connect(board *circuit, mcu *chip, const wiring *wires, lcdsim *lcd)
{
    *circuit = (board){.chip = chip, .pins = board_pinout(chip), .wires = wires, .lcd = lcd};
    for (const avr_io_t *io = NULL; (io = mcu_next_peripheral(chip, "port", io));) {
        attach_port(circuit, io);
    }
    avr_io_t *twi_registers = mcu_next_peripheral(chip, "twi", NULL);
    if (twi_registers && circuit->pins.scl != NO_PIN) {
        twi_attach(&circuit->twi, (avr_twi_t *)twi_registers, exchange_with_twi, circuit);
    }
    circuit->levels = wiring_levels(wires, &circuit->state);
    lcdsim_drive(lcd, 0, circuit->levels.high, circuit->levels.released);
}

static bool run_mcu(board *circuit, lcdsim_time until)
{
    mcu *chip = circuit->chip;
    avr_cycle_count_t end = mcu_cycles_by(chip, until);
    while (chip->avr->cycle < end) {
        if (read_port_registers(circuit)) {
            drive_module(circuit, mcu_time_of(chip, chip->avr->cycle));
        }
        if (mcu_has_halted(chip)) {
            break;
        }
        if (!mcu_step(chip)) {
            return false;
        }
    }
    return true;
}

bool board_run(board *circuit, lcdsim_time until)
{
    int output = mute_output();
    bool survived = run_mcu(circuit, until);
    restore_output(output);
    if (survived) {
        lcdsim_advance(circuit->lcd, time_not_before_last(circuit, until));
    }
    return survived;
}
