`timescale 1ns / 1ps

module testbench;
    parameter PHASE_NS = 500;

    reg clock = 0, reset = 1, valid = 0, is_data = 0;
    reg  [7:0] value = 0;
    wire ready, rs, rw, e;
    wire [7:0] db;

    always #50 clock = !clock;

    lcd_controller #(.PHASE_NS(PHASE_NS)) controller (
        .clock(clock), .reset(reset), .valid(valid), .ready(ready), .is_data(is_data), .value(value),
        .lcd_rs(rs), .lcd_rw(rw), .lcd_e(e), .lcd_db(db)
    );

    lcdsim #(.MODULE("bc1602a"), .OPTIONS("--strict"), .VCD("lcd.vcd")) lcd (.rs(rs), .rw(rw), .e(e), .db(db));

    task send(input data, input [7:0] code);
        begin
            wait (ready) @(negedge clock) {valid, is_data, value} = {1'b1, data, code};
            @(negedge clock) valid = 0;
        end
    endtask

    task print(input [7:0] address, input [8*16-1:0] text);
        integer i;
        begin
            send(0, 8'h80 | address);
            for (i = 15; i >= 0; i = i - 1) if (text[8*i+:8] != 0) send(1, text[8*i+:8]);
        end
    endtask

    initial begin
        #100 reset = 0;
        print(8'h00, "Hello, Verilog");
        print(8'h40, "busy flag polled");
        wait (ready);
        lcd.expect_text(0, "Hello, Verilog");
        lcd.expect_text(1, "busy flag polled");
        lcd.save_png("lcd.png");
        $finish;
    end

    initial #60_000_000 $fatal(1, "the controller never finished");
endmodule
