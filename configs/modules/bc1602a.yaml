# Sections are those of Bolymin's specification for the BC1602A-BNHEH$, version 01, 2019.
format: 1
title: Bolymin BC1602A, 16x2 characters
aliases: [1602]
controller: st7066u # section 3; that controller's 5 V timing is this module's section 12-2.4
rom: 0b # the E of the part number, section 1
columns: 16
row_addresses: [0x00, 0x40] # section 12-2.1
drawing: # section 3
  board: [80, 36]
  bezel: [71.2, 25.2] # a choice
  view: [66, 16]
  dot: [0.55, 0.65]
  dot_pitch: [0.6, 0.7]
  character_pitch: [3.55, 5.95]
colours: # blue negative STN with a white backlight, section 1; the shades are a choice
  board: '#17603A'
  bezel: '#17181B'
  glass: '#2350E6'
  dot_off: '#1E44CF'
  dot_on: '#EEF4FF'
response: {rise: 200ms, fall: 200ms} # a choice: those of the BG12864A, which has the same kind of glass
pinout: [VSS, VDD, VO, RS, R/W, E, DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, A, K] # section 7
