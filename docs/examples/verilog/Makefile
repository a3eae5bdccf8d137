# Where lcdsim.vpi and lcdsim.v are: the installed folder, or give VPI_DIR=path/to/build.
VPI_DIR ?= $(shell pkg-config --variable=vpidir lcdsim)

test: testbench.vvp
	vvp $<

testbench.vvp: testbench.v lcd_controller.v
	iverilog -y $(VPI_DIR) -m $(VPI_DIR)/lcdsim.vpi -o $@ $^

.PHONY: test
