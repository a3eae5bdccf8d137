cases:
  - {name: a, trase: a.vcd}
