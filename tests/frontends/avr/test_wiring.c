#include "support/unit.h"

#include "avr/wiring.h"

enum {
    PORT_B = 1,
    PORT_C = 2,
    PORT_D = 3,
    UNO_PORTS = 1 << PORT_B | 1 << PORT_C | 1 << PORT_D
};

static bool parse(wiring *wires, const char *module, const char *map, lcdsim_error *error)
{
    pinout uno = pinout_of("atmega328p", UNO_PORTS);
    lcdsim_description *description = lcdsim_description_load(module, NULL, NULL);
    bool parsed = wiring_parse(wires, map, &uno, description, error);
    lcdsim_description_free(description);
    return parsed;
}

static wiring wire(const char *map)
{
    wiring wires;
    lcdsim_error error = {""};
    parse(&wires, "bc1602a", map, &error);
    assert_string_equal(error.message, "");
    return wires;
}

static void assert_refused(const char *module, const char *map, const char *part)
{
    wiring wires;
    lcdsim_error error;
    assert_false(parse(&wires, module, map, &error));
    assert_contains(error.message, part);
}

#define assert_wired(wires, pin, to) assert_string_equal(mcu_pin_name((wires).pins[lcdsim_pin_bit(pin)]).text, to)

TEST(with_no_map_the_wiring_is_the_tutorials)
{
    wiring wires = wire(NULL);
    assert_wired(wires, "RS", "PB4");
    assert_wired(wires, "E", "PB3");
    assert_wired(wires, "DB4", "PD5");
    assert_wired(wires, "DB7", "PD2");
    assert_string_equal(wires.map, "RS=12,E=11,DB4=5,DB5=4,DB6=3,DB7=2");
}

TEST(a_map_with_no_enable_adds_to_the_tutorials)
{
    assert_string_equal(wire("RW=10,RS=a0").map, "RS=A0,RW=10,E=11,DB4=5,DB5=4,DB6=3,DB7=2");
}

TEST(a_pin_has_several_spellings)
{
    wiring wires = wire("rs=pb0, E = D9,RW=PORTC[1],DB=PORTD");
    assert_wired(wires, "RS", "PB0");
    assert_wired(wires, "E", "PB1");
    assert_wired(wires, "RW", "PC1");
    assert_wired(wires, "DB6", "PD6");
    assert_wired(wire("SCL,SDA"), "SCL", "PC5");
    assert_wired(wire("SCL=A5,SDA=A4"), "SDA", "PC4");
}

TEST(each_arduino_has_its_own_numbers)
{
    pinout leonardo = pinout_of("atmega32u4", ~0U);
    assert_string_equal(mcu_pin_name(pinout_find(&leonardo, "12")).text, "PD6");
    assert_string_equal(mcu_pin_name(pinout_find(&leonardo, "A5")).text, "PF0");
    pinout plain = pinout_of("atmega32", ~0U);
    assert_int_equal(pinout_find(&plain, "12"), NO_PIN);
    assert_string_equal(mcu_pin_name(plain.scl).text, "PC0");
}

TEST(zero_and_one_are_levels_among_port_names_and_pins_among_arduino_numbers)
{
    assert_int_equal(wire("RS=PB0,RW=0,E=PB1,DB=PORTD").pins[lcdsim_pin_bit("RW")], NO_PIN);
    assert_wired(wire("RS=0,E=1,DB4=4,DB5=5,DB6=6,DB7=7"), "E", "PD1");
    wiring wires = wire("RW=0");
    assert_false(wiring_levels(&wires, &(port_state){0}).released & LCDSIM_RW);
}

TEST(the_direction_register_decides_who_drives)
{
    wiring wires = wire("RS=PB0,RW=PB1,E=!PB2,DB=PORTD");
    port_state ports = {.output.port = {[PORT_B] = 0x07, [PORT_D] = 0x0F}, .high.port = {[PORT_D] = 0x33}};
    lcdsim_edge writing = wiring_levels(&wires, &ports);
    assert_int_equal(writing.high & (LCDSIM_DB | LCDSIM_E), LCDSIM_E | 0x33);
    assert_int_equal(writing.released & LCDSIM_DB, 0xC0);

    ports.high.port[PORT_B] = 0x02; /* in a read, the pull-ups give way */
    lcdsim_edge reading = wiring_levels(&wires, &ports);
    assert_int_equal(reading.high & LCDSIM_DB, 0x03);
    assert_int_equal(reading.released & LCDSIM_DB, 0xF0);
}

TEST(an_answer_reaches_only_its_own_bits_of_the_port)
{
    wiring wires = wire("RW=10");
    lcdsim_pins pins = wiring_pins_on(&wires, PORT_D, 0xFF);
    assert_int_equal(pins, LCDSIM_DB_HIGH);
    assert_int_equal(wiring_read_back(&wires, PORT_D, 0xF1, pins, 0x80), 0xC5);
}

TEST(mistakes_are_named)
{
    assert_refused("bc1602a", "RS=PA0", "RS=PA0: the atmega328p has no such pin");
    assert_refused("bc1602a", "RS=20", "no such pin");
    assert_refused("bc1602a", "EN=11", "there is no pin 'EN'");
    assert_refused("bc1602a", "RS", "is not PIN=SIGNAL");
    assert_refused("bc1602a", "DB=PD0", "DB takes a whole port");
    assert_refused("bc1602a", "CS1=8", "bc1602a has no CS1");
    assert_refused("bc1602a", "E=PB0,DB=PORTD", "also needs RS");
    assert_refused("bc1602a", "SCL", "also needs SDA");
    assert_refused("bc1602a", "SCL,SDA,RS=8", "has no RS");
    assert_refused("atm12864d", "RS=PB0,E=PB1,DB=PORTD", "also needs CS1, CS2");
    assert_refused("atm12864d", "SCL,SDA", "character module");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_map_the_wiring_is_the_tutorials),
        cmocka_unit_test(a_map_with_no_enable_adds_to_the_tutorials),
        cmocka_unit_test(a_pin_has_several_spellings),
        cmocka_unit_test(each_arduino_has_its_own_numbers),
        cmocka_unit_test(zero_and_one_are_levels_among_port_names_and_pins_among_arduino_numbers),
        cmocka_unit_test(the_direction_register_decides_who_drives),
        cmocka_unit_test(an_answer_reaches_only_its_own_bits_of_the_port),
        cmocka_unit_test(mistakes_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
