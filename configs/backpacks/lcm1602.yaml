# Robot Arduino LCM1602: the common wiring, with a backlight that is on when its pin is low.
# The wiring is second-hand, from the table in hd44780_I2Cexp.h of github.com/duinoWitchery/hd44780.
format: 1
aliases: [robot-arduino]
wiring: RS=P0,RW=P1,E=P2,BL=!P3,DB4=P4,DB5=P5,DB6=P6,DB7=P7
