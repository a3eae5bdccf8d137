"""lcdsim test, with cases that name firmware."""
import os
import shutil

from harness import BUILD, EXAMPLES, LCDSIM, Case, main, require

require("avr-gcc", BUILD / "lcdsim-avr")

TOP = "module: bc1602a\nmap: {DB: PORTD, RS: PB0, RW: PB1, E: PB2}\nfirmware: text.elf\nat: 200ms\ncases:\n"
ROWS = '{text: ["Hello, AVR", "busy flag polled"]}'


class Firmware(Case):
    def compile(self, source):
        self.execute("avr-gcc", "-mmcu=atmega328p", "-DF_CPU=16000000", "-Os", "-I", EXAMPLES / "avr", "-o", "text.elf",
                     source)

    def run_cases(self, *cases, program=LCDSIM, status=0):
        self.write("suite.yaml", TOP + "".join(f"- {{{case}}}\n" for case in cases))
        (self.folder / "scratch").mkdir(exist_ok=True)
        environment = os.environ | {"TMPDIR": str(self.folder / "scratch")}
        output = self.execute(program, "test", "suite.yaml", status=status, env=environment).stdout
        self.assertEqual(os.listdir(self.folder / "scratch"), [])
        return output

    def test_checks_run_on_the_firmwares_own_time(self):
        self.compile(EXAMPLES / "avr" / "text.c")
        # It writes 40 ms after it starts.
        self.run_cases(f"name: late, checks: [{{at: 100ms, text: []}}, {{at: 200ms, text: ['Hello, AVR', ~]}}, {ROWS}]",
                       "name: early, boot-delay: 0, checks: [{at: 100ms, text: ['Hello, AVR', ~]}]")
        output = self.run_cases("name: wrong, checks: [{text: [Goodbye]}]",
                                f"name: fast, clock: 80MHz, checks: [{ROWS}]", status=1)
        self.assertRegex(output, r'(?s)FAIL  wrong.*expected "Goodbye".*FAIL  fast.*error e-')

    def test_a_finding_that_only_a_live_run_sees_counts(self):
        self.compile(self.write("main.c", '#include "bus.h"\nint main(void) { DDRB = RS | RW | E; bus_write(0, 0x38);'
                                          "PORTB = RW; PORTB |= E; GPIOR0 = PIND; _delay_us(1); PORTB &= ~E; }\n"))
        self.assertIn("error contention", self.run_cases("name: a", status=1))

    def test_a_warning_about_the_firmware_is_passed_on(self):
        self.compile(self.write("main.c", '#include "bus.h"\n#include <avr/wdt.h>\nint main(void) { DDRB = RS | RW | E;'
                                          "bus_write(0, 0x38); wdt_enable(WDTO_60MS); for (;;) {} }\n"))
        self.assertRegex(self.run_cases("name: a"), r"pass  a.*\n +text.elf: warning: the firmware restarted")

    def test_firmware_that_cannot_run_fails_its_own_case(self):
        self.write("text.elf", "not firmware")
        self.write("a.lcd", "init\n")
        output = self.run_cases("name: broken", "name: script, trace: a.lcd, map: ~", status=1)
        self.assertRegex(output, r"FAIL  broken\n +text.elf.*\npass  script")

    def test_a_build_without_simavr_says_what_is_missing(self):
        alone = shutil.copy(LCDSIM, self.folder)
        self.assertIn("libsimavr-dev", self.run_cases("name: a", program=alone, status=1))


if __name__ == "__main__":
    main()
