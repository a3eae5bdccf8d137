#include "avr/pinout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char uno_pins[] = "D0D1D2D3D4D5D6D7B0B1B2B3B4B5"
                               "C0C1C2C3C4C5";
static const char leonardo_pins[] = "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0"
                                    "F7F6F5F4F1F0";
static const char mega_pins[] = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0"
                                "A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0L7L6L5L4L3L2L1L0B3B2B1B0"
                                "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";

/* Parts that share their pins. A name also stands for those that add letters to it, such as atmega328p. */
static const struct {
    const char *names[6];
    const char *scl, *sda, *arduino;
    int first_analogue;
} families[] = {
    {{"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"}, "C5", "C4", uno_pins, 14},
    {{"atmega1280", "atmega2560"}, "D0", "D1", mega_pins, 54},
    {{"atmega32u4"}, "D0", "D1", leonardo_pins, 18},
    {{"atmega128", "atmega1281", "atmega128rfa1", "atmega128rfr2"}, "D0", "D1", "", 0},
    {{"atmega16", "atmega32", "atmega164", "atmega324", "atmega644", "atmega1284"}, "C0", "C1", "", 0},
};

static mcu_pin pin_at(char letter, char digit)
{
    int port = toupper((unsigned char)letter) - 'A';
    int bit = digit - '0';
    return port >= 0 && port < PORT_COUNT && bit >= 0 && bit < PORT_WIDTH ? PORT_WIDTH * port + bit : NO_PIN;
}

static bool is_variant_of(const char *mcu, const char *name)
{
    return name && strncmp(mcu, name, strlen(name)) == 0 && !strpbrk(mcu + strlen(name), "0123456789");
}

pinout pinout_of(const char *mcu, unsigned ports)
{
    pinout pins = {.mcu = mcu, .ports = ports, .scl = NO_PIN, .sda = NO_PIN, .arduino = ""};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        for (size_t j = 0; j < sizeof families[i].names / sizeof *families[i].names; j++) {
            if (is_variant_of(mcu, families[i].names[j])) {
                pins.scl = pin_at(families[i].scl[0], families[i].scl[1]);
                pins.sda = pin_at(families[i].sda[0], families[i].sda[1]);
                pins.arduino = families[i].arduino;
                pins.first_analogue = families[i].first_analogue;
            }
        }
    }
    return pins;
}

bool is_arduino_name(const char *name)
{
    name += *name && strchr("AaDd", *name);
    size_t digits = strspn(name, "0123456789");
    return digits >= 1 && digits <= 2 && !name[digits];
}

static mcu_pin find_arduino_pin(const pinout *pins, const char *name)
{
    size_t number = strtoul(name + !isdigit((unsigned char)*name), NULL, 10);
    if (toupper((unsigned char)*name) == 'A') {
        number += (size_t)pins->first_analogue;
    }
    return 2 * number < strlen(pins->arduino) ? pin_at(pins->arduino[2 * number], pins->arduino[2 * number + 1])
                                              : NO_PIN;
}

static mcu_pin find_port_pin(const char *name)
{
    if (strlen(name) == strlen("PB4") && toupper((unsigned char)name[0]) == 'P') {
        return pin_at(name[1], name[2]);
    }
    if (strlen(name) == strlen("PORTB[4]") && strncasecmp(name, "PORT", 4) == 0 && name[5] == '[' && name[7] == ']') {
        return pin_at(name[4], name[6]);
    }
    return NO_PIN;
}

mcu_pin pinout_find(const pinout *pins, const char *name)
{
    if (strcasecmp(name, "SCL") == 0) {
        return pins->scl;
    }
    if (strcasecmp(name, "SDA") == 0) {
        return pins->sda;
    }
    mcu_pin pin = is_arduino_name(name) ? find_arduino_pin(pins, name) : find_port_pin(name);
    return pin != NO_PIN && pins->ports >> (pin / PORT_WIDTH) & 1 ? pin : NO_PIN;
}

lcdsim_label mcu_pin_name(mcu_pin pin)
{
    return (lcdsim_label){{'P', (char)('A' + pin / PORT_WIDTH), (char)('0' + pin % PORT_WIDTH)}};
}

lcdsim_label pinout_arduino_name(const pinout *pins, mcu_pin pin)
{
    lcdsim_label name = {""};
    int number = 0;
    for (const char *entry = pins->arduino; *entry; entry += 2, number++) {
        if (pin_at(entry[0], entry[1]) == pin) {
            bool is_analogue = number >= pins->first_analogue;
            snprintf(name.text, sizeof name.text, "%s%d", is_analogue ? "A" : "",
                     is_analogue ? number - pins->first_analogue : number);
        }
    }
    return name;
}

bool mcu_pins_have(const mcu_pins *set, mcu_pin pin)
{
    return set->port[pin / PORT_WIDTH] >> (pin % PORT_WIDTH) & 1;
}

void mcu_pins_put(mcu_pins *set, mcu_pin pin, bool member)
{
    uint8_t *port = &set->port[pin / PORT_WIDTH];
    unsigned bit = 1U << (pin % PORT_WIDTH);
    *port = (uint8_t)(member ? *port | bit : *port & ~bit);
}
