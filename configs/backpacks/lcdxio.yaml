# LCDXIO, as made with no backlight control. For the boards that have it, spell this wiring out and add BL=!P7.
# The wiring is second-hand, from the table in hd44780_I2Cexp.h of github.com/duinoWitchery/hd44780.
format: 1
wiring: RS=P4,RW=P5,E=P6,DB4=P0,DB5=P1,DB6=P2,DB7=P3
