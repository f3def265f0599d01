// Display RAM. It is clocked by the host's strobe, so it works with the oscillator stopped, and it
// is made of flip-flops, because the scan reads a bit of every word at once.
`default_nettype none

module lcdsim_ram #(
  parameter integer WIDTH     = 4,
  parameter integer DEPTH     = 32,
  parameter integer ADDR_BITS = 6
) (
  input  wire                   clk_i,
  input  wire                   rst_ni,
  input  wire [WIDTH*DEPTH-1:0] init_i,  // real RAM powers up with anything, so the bench chooses
  input  wire                   write_i,
  input  wire [ADDR_BITS-1:0]   waddr_i,
  input  wire [WIDTH-1:0]       wdata_i,
  input  wire [ADDR_BITS-1:0]   raddr_i,
  output wire [WIDTH-1:0]       rdata_o,
  output wire [WIDTH*DEPTH-1:0] bits_o
);

  reg [WIDTH*DEPTH-1:0] bits_q;

  // An address past the last word stores nothing and reads as 0 (assumed).
  wire waddr_exists = {1'b0, waddr_i} < DEPTH[ADDR_BITS:0];
  wire raddr_exists = {1'b0, raddr_i} < DEPTH[ADDR_BITS:0];

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni)                      bits_q <= init_i;
    else if (write_i && waddr_exists) bits_q[waddr_i*WIDTH +: WIDTH] <= wdata_i;
  end

  assign rdata_o = raddr_exists ? bits_q[raddr_i*WIDTH +: WIDTH] : {WIDTH{1'b0}};
  assign bits_o  = bits_q;

endmodule

`default_nettype wire
