// The buzzer pair (Vinka VK1621S-1 Rev 1.3, section 11.5; Cmsemicon CMS1621 Rev 1.5.1,
// section 2.4).
`default_nettype none

module lcdsim_tone #(
  parameter [0:0] FLOATS_WHEN_OFF = 1'b0  // otherwise both pins rest low
) (
  input  wire fsys_div8_i,
  input  wire fsys_div16_i,
  input  wire on_i,
  input  wire use_2k_i,
  output wire bz_o,
  output wire bz_no,
  output wire bz_oe_o
);

  wire wave = use_2k_i ? fsys_div16_i : fsys_div8_i;

  assign bz_o    = on_i && wave;
  assign bz_no   = on_i && !wave;
  assign bz_oe_o = on_i || !FLOATS_WHEN_OFF;

endmodule

`default_nettype wire
