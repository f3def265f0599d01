// A register that fSYS loads and that the host can clear at once, even with the clock stopped.
//
// The host cannot write a register in the oscillators' domain, and a pulse on an asynchronous
// reset would race with them. So a clear draws a new ticket. The register reads 0 until an fSYS
// cycle has stored that ticket, along with the value that follows from 0.
`default_nettype none

module lcdsim_clearable_reg #(
  parameter integer WIDTH = 8
) (
  input  wire [1:0]       clk_i,
  input  wire             rst_ni,
  input  wire [1:0]       en_i,
  input  wire [WIDTH-1:0] d_i,
  output wire [WIDTH-1:0] q_o,

  input  wire             host_clk_i,
  input  wire             clear_i
);

  reg  [1:0]       ticket_q;
  wire [1:0]       served_q;
  wire [WIDTH-1:0] value_q;

  // The new ticket differs from the one served and from the one waiting. Then it survives both a
  // run of clears with no clock, and an fSYS cycle at the very same instant.
  wire [1:0] ticket_d = ticket_q + (ticket_q + 2'd1 == served_q ? 2'd2 : 2'd1);

  always @(posedge host_clk_i or negedge rst_ni) begin
    if (!rst_ni)      ticket_q <= 2'd0;
    else if (clear_i) ticket_q <= ticket_d;
  end

  lcdsim_osc_reg #(.WIDTH(WIDTH + 2)) u_value (
    .clk_i (clk_i),
    .rst_ni(rst_ni),
    .en_i  (en_i),
    .d_i   ({ticket_q, d_i}),
    .q_o   ({served_q, value_q})
  );

  assign q_o = ticket_q == served_q ? value_q : {WIDTH{1'b0}};

endmodule

`default_nettype wire
