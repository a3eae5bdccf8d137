# The project's own golden-image tests: lcdsim test tests/e2e/suite
#
# The VCDs are recordings of public drivers, run on a simulated MCU or a virtual clock: Arduino's LiquidCrystal,
# avr-libc's stdiodemo, Adafruit's CircuitPython CharLCD, and U8g2. The rows of text are model-labelled from each
# program's calls. The two U8g2 goldens equal the frame buffers that U8g2 itself drew.
module: bc1602a
cases:
  - name: bc1602a, LiquidCrystal's hello
    trace: traces/liquidcrystal-hello.vcd
    start: powered
    checks:
      - {text: ["hello, world!", "count 42"], golden: golden/bc1602a-hello.png}

  - name: bc1602a, custom characters and their aliases
    trace: traces/liquidcrystal-icons.vcd
    start: powered
    checks:
      - {text: ["Icons ₀₁₂₃", "Alias ₀₁"], golden: golden/bc1602a-icons.png}

  - name: bc1602a, a Return Home sent while a clear is running
    trace: traces/stdiodemo-fixed-delays.vcd
    start: powered
    expect: [busy]
    checks:
      - {text: ["Timer 04:30", "  no polling"]}

  - name: bc1604a, a driver with a 20x4's row offsets
    module: bc1604a
    trace: traces/circuitpython-20x4-offsets.vcd
    expect: [row-offset]
    checks:
      - text: ["Row one", "Row two", "    Row three", "    Row four is"]
        golden: golden/bc1604a-offsets.png

  - name: bg12864a, U8g2's page buffer
    module: bg12864a
    trace: traces/u8g2-page-buffer.vcd
    checks:
      - golden: golden/bg12864a-u8g2.png

  - name: bg12864c, one chip scrolled
    module: bg12864c
    trace: traces/bg12864c-scroll.lcd
    strict: true
    checks:
      - {at: 100ms, golden: golden/bg12864c-before.png}
      - {golden: golden/bg12864c-scrolled.png}

  - name: atm12864d, U8g2's full buffer
    module: atm12864d
    trace: traces/u8g2-full-buffer.vcd
    checks:
      - golden: golden/atm12864d-u8g2.png

  - name: 4004, two chips
    module: 4004
    trace: traces/4004-two-chips.lcd
    strict: true
    checks:
      - text: |
          The upper chip, on E
          ----------------------------------------
          The lower chip, on E2
                                           21.5 °C
