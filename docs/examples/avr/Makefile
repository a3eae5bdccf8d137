LCDSIM ?= lcdsim
BUS = DB=PORTD,RS=PB0,RW=PB1,E=PB2

test: text.elf graphics.elf
	$(LCDSIM) avr text.elf -m bc1602a --map $(BUS) --strict
	$(LCDSIM) avr graphics.elf -m atm12864d --map $(BUS),CS1=PB3,CS2=PB4,RST=PB5 --strict --png graphics.png

%.elf: %.c bus.h
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -g -Wall -Wextra -o $@ $<

.PHONY: test
