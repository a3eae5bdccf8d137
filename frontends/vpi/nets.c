#include "vpi/nets.h"

enum {
    DB_PINS = 8,
    ALL_PINS = (1 << LCDSIM_PIN_COUNT) - 1
};

/* VPI's two planes are the library's two sets: 0 is neither, 1 is the first, z the second and x both. */
static lcdsim_edge read_vector(vpiHandle net, int first_pin)
{
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(net, &value);
    return (lcdsim_edge){.high = (lcdsim_pins)value.value.vector->aval << first_pin & ALL_PINS,
                         .released = (lcdsim_pins)value.value.vector->bval << first_pin & ALL_PINS};
}

static void write_vector(vpiHandle reg, lcdsim_pins high, lcdsim_pins released)
{
    s_vpi_vecval bits = {.aval = (PLI_INT32)high, .bval = (PLI_INT32)(released & ALL_PINS)};
    vpi_put_value(reg, &(s_vpi_value){.format = vpiVectorVal, .value.vector = &bits}, NULL, vpiNoDelay);
}

/* The data pins that have nothing stronger on them than a pull-up. */
static lcdsim_pins weak_data_pins(vpiHandle db, int first_pin)
{
    s_vpi_value value = {.format = vpiStrengthVal};
    vpi_get_value(db, &value);
    lcdsim_pins weak = 0;
    for (int pin = first_pin; pin < DB_PINS; pin++) {
        const s_vpi_strengthval *bit = &value.value.strength[pin - first_pin];
        weak |= (lcdsim_pins)((bit->s0 | bit->s1) < vpiStrongDrive) << pin;
    }
    return weak;
}

static void release(lcdsim_edge *levels, lcdsim_pins pins)
{
    levels->high &= ~pins;
    levels->released |= pins;
}

/* Where the module drives a pin, an x shows that the design drives the other level. Otherwise it does not show. */
static void take_away_answer(lcdsim_edge *levels, const lcdsim_answer *answer)
{
    lcdsim_pins fought = answer->driven & levels->high & levels->released;
    release(levels, answer->driven);
    levels->high |= fought & ~answer->high;
    levels->released &= ~fought;
}

lcdsim_edge nets_read(const nets *wires)
{
    int first_data_pin = DB_PINS - vpi_get(vpiSize, wires->db);
    lcdsim_edge levels = read_vector(wires->control, DB_PINS);
    lcdsim_edge data = read_vector(wires->db, first_data_pin);
    levels.high |= data.high & LCDSIM_DB;
    levels.released |= data.released & LCDSIM_DB;
    release(&levels, (1U << first_data_pin) - 1);

    lcdsim_pins open = levels.released & ~levels.high;
    lcdsim_pins resting = open & (LCDSIM_RW | LCDSIM_RST | LCDSIM_SCL | LCDSIM_SDA);
    levels.released &= ~resting;
    levels.high |= resting & ~(lcdsim_pins)LCDSIM_RW;

    if (levels.high & LCDSIM_RW || wires->driving.unsettled || wires->driving.driven) {
        release(&levels, weak_data_pins(wires->db, first_data_pin));
    }
    take_away_answer(&levels, &wires->driving);
    return levels;
}

bool nets_drive(nets *wires, const lcdsim_answer *answer)
{
    const lcdsim_answer *before = &wires->driving;
    if (answer->driven == before->driven && answer->high == before->high && answer->unsettled == before->unsettled) {
        return false;
    }
    wires->driving = *answer;
    write_vector(wires->answer, answer->high, ~answer->driven);
    write_vector(wires->unsettled, answer->unsettled, ALL_PINS);
    return true;
}
