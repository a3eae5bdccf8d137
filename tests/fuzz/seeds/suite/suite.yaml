module: bc1602a
vdd: 5
cases:
  - name: boot
    trace: boot.vcd
    map: {RS: PB4, E: PB3}
    waive: [address-setup]
    strict: true
    checks:
      - {at: 120ms, golden: splash.png}
      - {text: ["Ready", "21.5 C"]}
  - name: known-bug
    firmware: bug.elf
    mcu: atmega328p
    clock: 16MHz
    at: 1s
    expect: [busy]
