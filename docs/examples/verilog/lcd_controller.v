// Initialises a character LCD on an 8-bit bus, then writes the bytes that it is given, polling the busy flag before each.
`timescale 1ns / 1ps

module lcd_controller #(
    parameter CLOCK_HZ = 10_000_000,
    parameter PHASE_NS = 500  // a bus cycle has three phases: address set up, E high, and hold
) (
    input            clock,
    input            reset,
    input            valid,    // a byte is taken at a clock edge where `valid` and `ready` are both high
    output           ready,
    input            is_data,
    input      [7:0] value,
    output reg       lcd_rs,
    output reg       lcd_rw,
    output reg       lcd_e,
    inout      [7:0] lcd_db
);
    localparam PHASE_CLOCKS = (CLOCK_HZ / 1000 * PHASE_NS + 999_999) / 1_000_000;
    localparam POWER_ON_CLOCKS = CLOCK_HZ / 25;  // 40 ms
    localparam WAKE_UP_CLOCKS = CLOCK_HZ / 10_000;  // 100 us
    localparam WAKE_UP_STEPS = 2;  // the busy flag means nothing until these have been sent
    localparam INIT_STEPS = 5;
    localparam NEXT = 0, SET_UP = 1, PULSE = 2, HOLD = 3;

    reg [ 1:0] state;
    reg [23:0] timer;
    reg [ 2:0] step;
    reg [ 7:0] outgoing;
    reg        busy;

    function [7:0] instruction(input [2:0] index);
        case (index)
            0, 1: instruction = 8'h38;  // eight bits, two lines
            2: instruction = 8'h0C;  // display on
            3: instruction = 8'h01;  // clear
            default: instruction = 8'h06;  // increment
        endcase
    endfunction

    assign lcd_db = lcd_rw ? 8'bz : outgoing;
    assign ready  = state == NEXT && timer == 0 && !busy && step == INIT_STEPS;

    always @(posedge clock or posedge reset)
        if (reset) begin
            {lcd_rs, lcd_rw, lcd_e, outgoing, step, busy} <= 0;
            state <= NEXT;
            timer <= POWER_ON_CLOCKS;
        end else if (timer != 0) begin
            timer <= timer - 1;
        end else if (state != NEXT || busy || step != INIT_STEPS || valid) begin
            state <= state + 1;
            timer <= PHASE_CLOCKS - 1;
            case (state)
                NEXT: begin
                    lcd_rw   <= busy;
                    lcd_rs   <= ready && is_data;
                    outgoing <= ready ? value : instruction(step);
                    if (!busy && step != INIT_STEPS) step <= step + 1;
                end
                SET_UP: lcd_e <= 1;
                PULSE: begin
                    lcd_e <= 0;
                    busy  <= lcd_rw ? lcd_db[7] : step >= WAKE_UP_STEPS;
                end
                HOLD: timer <= step <= WAKE_UP_STEPS && !lcd_rw ? WAKE_UP_CLOCKS : 0;
            endcase
        end
endmodule
