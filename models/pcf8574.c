#include "pcf8574.h"

enum {
    PCF8574_BASE = 0x20,
    PCF8574A_BASE = 0x38,
    ADDRESS_STRAPS = 0x07,
    POWER_ON_LATCH = 0xFF,
    READ_BIT = 0x01,
    BYTE_BITS = 8
};

bool pcf8574_is_address(uint8_t address)
{
    int base = address & ~ADDRESS_STRAPS;
    return base == PCF8574_BASE || base == PCF8574A_BASE;
}

void pcf8574_power_on(pcf8574 *chip, uint8_t address, bool scl, bool sda)
{
    *chip = (pcf8574){.address = address, .latch = POWER_ON_LATCH, .scl = scl, .sda = sda};
}

static bool answers_to(const pcf8574 *chip, uint8_t address)
{
    return chip->address ? address == chip->address : pcf8574_is_address(address);
}

static pcf8574_event acknowledge(pcf8574 *chip, bool acknowledged)
{
    chip->bits = 0;
    if (!acknowledged || (chip->phase == PCF8574_ADDRESSING && !answers_to(chip, chip->received >> 1))) {
        chip->phase = PCF8574_IDLE;
        return PCF8574_NOTHING;
    }
    if (chip->phase == PCF8574_WRITING) {
        chip->address = chip->called;
        chip->latch = chip->received;
        return PCF8574_LATCHED;
    }
    if (chip->phase == PCF8574_ADDRESSING) {
        chip->called = chip->received >> 1;
        chip->phase = chip->received & READ_BIT ? PCF8574_READING : PCF8574_WRITING;
    }
    return chip->phase == PCF8574_READING ? PCF8574_WANTS_PORT : PCF8574_NOTHING;
}

static pcf8574_event clock_rises(pcf8574 *chip)
{
    if (chip->bits == BYTE_BITS) {
        return acknowledge(chip, !chip->sda);
    }
    chip->received = (uint8_t)(chip->received << 1 | chip->sda);
    chip->bits++;
    return chip->phase == PCF8574_READING && chip->bits == BYTE_BITS ? PCF8574_WAS_READ : PCF8574_NOTHING;
}

static bool pulls_sda_for_next_bit(const pcf8574 *chip)
{
    if (chip->bits < BYTE_BITS) {
        return chip->phase == PCF8574_READING && !(chip->sending >> (BYTE_BITS - 1 - chip->bits) & 1);
    }
    return chip->phase == PCF8574_WRITING ||
           (chip->phase == PCF8574_ADDRESSING && answers_to(chip, chip->received >> 1));
}

pcf8574_event pcf8574_step(pcf8574 *chip, bool scl, bool sda)
{
    bool clock_moved = scl != chip->scl;
    bool data_moved = sda != chip->sda;
    chip->scl = scl;
    chip->sda = sda;
    /* A capture may show SDA moving in the same sample as SCL. That is data, never a START or a STOP. */
    if (!clock_moved) {
        if (scl && data_moved) {
            chip->phase = sda ? PCF8574_IDLE : PCF8574_ADDRESSING;
            chip->bits = 0;
        }
        return PCF8574_NOTHING;
    }
    if (!scl) {
        chip->pulls_sda = pulls_sda_for_next_bit(chip);
        return PCF8574_NOTHING;
    }
    return chip->phase == PCF8574_IDLE ? PCF8574_NOTHING : clock_rises(chip);
}
