# The common backpack, sold by YwRobot, DFRobot and SainSmart among others.
# The wiring is second-hand, from the table in hd44780_I2Cexp.h of github.com/duinoWitchery/hd44780.
format: 1
aliases: [dfrobot, sainsmart]
wiring: RS=P0,RW=P1,E=P2,BL=P3,DB4=P4,DB5=P5,DB6=P6,DB7=P7
