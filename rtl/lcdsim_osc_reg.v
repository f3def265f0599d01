// A register that one of two oscillators loads.
//
// A multiplexer in the clock path would make or swallow an edge when the host changes the source.
// So no clock is ever switched or gated. Each oscillator clocks a share of its own, the value is
// the XOR of the shares, and whichever oscillator is enabled picks the share that gives d_i.
`default_nettype none

module lcdsim_osc_reg #(
  parameter integer CLOCKS = 2,  // 1 or 2
  parameter integer WIDTH  = 1
) (
  input  wire [CLOCKS-1:0] clk_i,
  input  wire              rst_ni,
  input  wire [CLOCKS-1:0] en_i,  // one for each clock, at most one high
  input  wire [WIDTH-1:0]  d_i,
  output wire [WIDTH-1:0]  q_o
);

  reg  [WIDTH-1:0] first_q;
  wire [WIDTH-1:0] second;

  assign q_o = first_q ^ second;

  always @(posedge clk_i[0] or negedge rst_ni) begin
    if (!rst_ni)      first_q <= {WIDTH{1'b0}};
    else if (en_i[0]) first_q <= d_i ^ second;
  end

  generate
    if (CLOCKS == 2) begin : gen_two_clocks
      reg [WIDTH-1:0] second_q;

      always @(posedge clk_i[1] or negedge rst_ni) begin
        if (!rst_ni)      second_q <= {WIDTH{1'b0}};
        else if (en_i[1]) second_q <= d_i ^ first_q;
      end

      assign second = second_q;
    end else begin : gen_one_clock
      assign second = {WIDTH{1'b0}};
    end
  endgenerate

endmodule

`default_nettype wire
