// The serial family's choice of oscillator, its /8 divider, and the free count of fSYS cycles
// (Vinka VK1621S-1 Rev 1.3, section 11.3; Cmsemicon CMS1621 Rev 1.5.1, sections 2.2 and 2.3).
//
// fSYS is not a clock net. It is an enable for each oscillator; lcdsim_osc_reg says why.
`default_nettype none

module lcdsim_system_clock #(
  parameter [0:0] HAS_XTAL    = 1'b1,
  parameter [0:0] DIVIDE_BY_8 = 1'b1  // for RC and the external option, never the crystal option
) (
  input  wire [1:0] clk_i,  // {OSCI, RC}
  input  wire       rst_ni,
  input  wire       sys_en_i,
  input  wire       use_rc_i,
  input  wire       use_ext_i,
  input  wire       osci_driven_i,

  output wire       outside_clock_o,  // the selected clock is one that SYS DIS cannot stop
  output wire       running_o,
  output wire       rc_run_o,
  output wire       xtal_run_o,
  output wire [1:0] fsys_o,           // the next edge of this clock is an fSYS cycle
  output wire [6:0] count_o
);

  wire use_xtal = !use_rc_i && !use_ext_i;

  assign outside_clock_o = use_ext_i || (use_xtal && osci_driven_i);
  assign running_o       = sys_en_i || outside_clock_o;
  assign rc_run_o        = sys_en_i && use_rc_i;
  assign xtal_run_o      = sys_en_i && use_xtal && !osci_driven_i && HAS_XTAL;

  // The external option does not start a crystal, so it ignores one that a bench left running.
  wire [1:0] listening = {osci_driven_i ? outside_clock_o : xtal_run_o, rc_run_o};
  wire       divided   = DIVIDE_BY_8 && !use_xtal;
  wire [2:0] divider_q;

  lcdsim_osc_reg #(.WIDTH(3)) u_divider (
    .clk_i (clk_i),
    .rst_ni(rst_ni),
    .en_i  (divided ? listening : 2'b00),
    .d_i   (divider_q + 3'd1),
    .q_o   (divider_q)
  );

  assign fsys_o = !divided || divider_q == 3'd7 ? listening : 2'b00;

  lcdsim_osc_reg #(.WIDTH(7)) u_count (
    .clk_i (clk_i),
    .rst_ni(rst_ni),
    .en_i  (fsys_o),
    .d_i   (count_o + 7'd1),
    .q_o   (count_o)
  );

endmodule

`default_nettype wire
