extends: 19264
title: "Coded \u00e9"
chip_selects:
  - {CS1: 0, CS2: 0}
  - {CS1: 1, CS2: 0}
  - CS1: 0
    CS2: 1
