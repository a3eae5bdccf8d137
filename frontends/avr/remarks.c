#include "avr/remarks.h"

#include "common/arguments.h"
#include "common/terminal.h"

#include <string.h>

typedef struct {
    char text[PORT_COUNT * PORT_WIDTH * sizeof "PB4 (12), "];
} pin_list;

static bool is_built_for_another_mcu(const mcu *chip, const firmware *image)
{
    return *image->mcu && strcmp(image->mcu, chip->settings.name) != 0;
}

int explain_crash(const mcu *chip, const firmware *image)
{
    lcdsim_label when = lcdsim_format_instant(mcu_time_of(chip, chip->avr->cycle));
    if (*image->mcu && !is_built_for_another_mcu(chip, image)) {
        return complain("%s: the firmware crashed at %s: it %s, at address 0x%x; `avr-addr2line -fe %s 0x%x` names "
                        "the place",
                        image->path, when.text, chip->crash, chip->crash_pc, image->path, chip->crash_pc);
    }
    return complain(
        "%s: the firmware crashed at %s: it %s, at address 0x%x; if it was not built for the %s, give --mcu",
        image->path, when.text, chip->crash, chip->crash_pc, chip->settings.name);
}

/* With their Arduino numbers, where they have them. */
static pin_list list_pins(const pinout *pins, const mcu_pins *set)
{
    pin_list list = {""};
    for (mcu_pin pin = 0; pin < PORT_COUNT * PORT_WIDTH; pin++) {
        if (mcu_pins_have(set, pin)) {
            lcdsim_label number = pinout_arduino_name(pins, pin);
            size_t used = strlen(list.text);
            snprintf(list.text + used, sizeof list.text - used, *number.text ? "%s%s (%s)" : "%s%s%s", used ? ", " : "",
                     mcu_pin_name(pin).text, number.text);
        }
    }
    return list;
}

static void find_cause_of_silence(const board *circuit, lcdsim_time end, lcdsim_error *cause)
{
    const wiring *wires = circuit->wires;
    const mcu_settings *settings = &circuit->chip->settings;
    pin_list raised = list_pins(&circuit->pins, &circuit->ever_raised);
    if (end <= settings->boot_delay) {
        fail_with(cause, "The MCU only starts at %s: give a later --at, or a shorter --boot-delay",
                  lcdsim_format_time(settings->boot_delay).text);
    } else if (circuit->twi.was_used && wires->pins[lcdsim_pin_bit("SCL")] != circuit->pins.scl) {
        fail_with(cause, "It did use the TWI: if the module is on an I2C backpack, give --map SCL=%s,SDA=%s",
                  mcu_pin_name(circuit->pins.scl).text, mcu_pin_name(circuit->pins.sda).text);
    } else if (circuit->twi.was_used) {
        fail_with(cause, "It did use the TWI: check the address that it calls, --i2c-address and --backpack");
    } else if (*raised.text) {
        fail_with(cause, "The pins that it drove high are %s: give its wiring with --map, or a later --at",
                  raised.text);
    } else {
        fail_with(cause,
                  "It drove no pin high: check that it sets the DDR registers and is built for the %s (--mcu), "
                  "or give a later --at",
                  settings->name);
    }
}

int explain_silence(const board *circuit, const firmware *image, lcdsim_time end)
{
    lcdsim_error cause;
    find_cause_of_silence(circuit, end, &cause);
    return complain("%s: the firmware made no transfer to the module in %s, with the %s %s. %s", image->path,
                    lcdsim_format_time(end).text, circuit->wires->is_default ? "Arduino tutorial's wiring" : "wiring",
                    circuit->wires->map, cause.message);
}

void warn_of_surprises(const mcu *chip, const firmware *image)
{
    if (is_built_for_another_mcu(chip, image)) {
        complain("%s: warning: it was built for the %s, and ran on the %s", image->path, image->mcu,
                 chip->settings.name);
    }
    if (chip->first_restart) {
        complain("%s: warning: the firmware restarted, first at %s; look for a watchdog reset, an interrupt with no "
                 "handler, or a call through a null pointer",
                 image->path, lcdsim_format_instant(mcu_time_of(chip, chip->first_restart)).text);
    }
}
