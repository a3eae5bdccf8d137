// An LCD module for Icarus Verilog testbenches. The model is in lcdsim.vpi, in the same folder as this file:
//
//     iverilog -y $VPI_DIR -m $VPI_DIR/lcdsim.vpi testbench.v design.v && vvp a.out
//
// Connect the pins that the module has, and leave the rest out. With no `rw` every pulse is a write.

// This makes the simulation's time step fine enough for the module's delays, whatever the design's own is.
`timescale 1ns / 1ns

module lcdsim #(
    parameter MODULE = "bc1602a",  // a built-in name, or a YAML file
    parameter OPTIONS = "",  // the command line's, such as "--controller hd44780u --vdd 3.3 --strict"
    parameter VCD = "",  // a file in which to record the bus, for `lcdsim view`
    parameter DB_WIDTH = 8  // 4 if `db` is DB4 to DB7 alone
) (
    input rs, rw, e, e2, cs1, cs2, cs3, rst,
    inout [DB_WIDTH-1:0] db,
    input scl,  // these two when OPTIONS has --backpack or --i2c-address
    inout sda
);
    localparam TEXT_BITS = 8 * 1024;

    // Both are in the order of lcdsim_pins. Until read data is valid the module drives x, and only with pull
    // strength, so that a host which has not let go of the bus shows through.
    reg [17:0] answer = 18'bz, unsettled = 18'bz;
    assign db = answer[7-:DB_WIDTH];
    assign (pull0, pull1) db = unsettled[7-:DB_WIDTH];
    assign sda = answer[17];

    wire [9:0] control = {sda, scl, rst, cs3, cs2, cs1, e2, e, rw, rs};
    initial $lcdsim_attach(MODULE, OPTIONS, VCD, control, db, answer, unsettled);

    // Fails the simulation unless the row, counted from 0, reads so. Trailing blanks are ignored.
    task expect_text(input integer row, input [TEXT_BITS-1:0] expected);
        $lcdsim_expect_text(row, expected);
    endtask

    // 1 if the dot is on, else 0. (0, 0) is the top left.
    function integer dot(input integer x, input integer y);
        dot = $lcdsim_dot(x, y);
    endfunction

    // How often a rule, such as "busy", has fired so far.
    function integer count(input [TEXT_BITS-1:0] rule);
        count = $lcdsim_count(rule);
    endfunction

    task print_screen;
        $lcdsim_print_screen;
    endtask

    task save_png(input [TEXT_BITS-1:0] path);
        $lcdsim_save_png(path);
    endtask

    task save_dots(input [TEXT_BITS-1:0] path);
        $lcdsim_save_dots(path);
    endtask
endmodule

`resetall
