# Bolymin's specification for the BG12864C-BNHNHN$, version 01, has the BG12864A's glass (sections 1, 3 and 6),
# pin-out (section 7) and timing (section 12-2.2) on a narrower board.
format: 1
title: Bolymin BG12864C, 128x64 dots
aliases: [12864c]
extends: bg12864a
drawing:
  board: [80, 70] # section 3
  bezel: [78, 52] # a choice
