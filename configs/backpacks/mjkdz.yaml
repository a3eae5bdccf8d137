# Boards marked mjkdz or GY-I2CLCD.
# The wiring is second-hand, from the table in hd44780_I2Cexp.h of github.com/duinoWitchery/hd44780.
format: 1
aliases: [gy-i2clcd]
wiring: RS=P6,RW=P5,E=P4,BL=!P7,DB4=P0,DB5=P1,DB6=P2,DB7=P3
