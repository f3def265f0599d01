// The I2C family: VKS114 and VKS146. CHIP picks a row of the table below.
// docs/rtl.md describes the ports.
`default_nettype none

module lcdsim_i2c (
  rst_ni, ram_init_i,
  address_i, scl_i, sda_i, sda_own_i, sda_pull_o,
  rc_i, rc_run_o,
  com_o, seg_o, bias_o, iva_o, ram_o
);

  parameter [8*16-1:0] CHIP = "vks114";

  // ---- The table. mk/rtl.mk takes its list of chips from these lines. --------------------------

  // The parts share a die, and differ in how many SEG pads reach a pin.
  localparam integer Segs =
    CHIP == "vks114" ? 58 :
    CHIP == "vks146" ? 74 :
                       4;  // any other name

  // Verilog-2005 has no $error. A missing module stops every tool, and its name tells why.
  generate
    if (Segs == 4) begin : gen_unknown_chip
      lcdsim_error_CHIP_is_not_an_i2c_chip u_error ();
    end
  endgenerate

  localparam integer Coms     = 4;
  localparam integer RamBytes = 38;

  // ---- Ports, declared here because their widths come from the row -----------------------------

  input  wire                  rst_ni;
  input  wire [8*RamBytes-1:0] ram_init_i;

  input  wire [6:0]            address_i;
  input  wire                  scl_i;
  input  wire                  sda_i;
  input  wire                  sda_own_i;
  output wire                  sda_pull_o;

  input  wire                  rc_i;
  output wire                  rc_run_o;

  output wire [3*Coms-1:0]     com_o;
  output wire [3*Segs-1:0]     seg_o;
  output wire [2:0]            bias_o;
  output wire [5:0]            iva_o;
  output wire [8*RamBytes-1:0] ram_o;

  // ---- Clocked by the host ---------------------------------------------------------------------

  wire       parameter_valid, write;
  wire [7:0] received, command, rdata;
  wire [6:0] waddr, raddr;

  lcdsim_i2c_port #(.LAST_ADDR(RamBytes[6:0] - 7'd1)) u_port (
    .rst_ni           (rst_ni),
    .address_i        (address_i),
    .scl_i            (scl_i),
    .sda_i            (sda_i),
    .sda_own_i        (sda_own_i),
    .sda_pull_o       (sda_pull_o),
    .byte_o           (received),
    .parameter_valid_o(parameter_valid),
    .command_o        (command),
    .write_o          (write),
    .waddr_o          (waddr),
    .raddr_o          (raddr),
    .rdata_i          (rdata)
  );

  lcdsim_ram #(.WIDTH(8), .DEPTH(RamBytes), .ADDR_BITS(7)) u_ram (
    .clk_i  (!scl_i),
    .rst_ni (rst_ni),
    .init_i (ram_init_i),
    .write_i(write),
    .waddr_i(waddr),
    .wdata_i(received),
    .raddr_i(raddr),
    .rdata_o(rdata),
    .bits_o (ram_o)
  );

  wire       lcd_on, fast;
  wire [1:0] last_com, blink;

  lcdsim_i2c_control u_control (
    .clk_ni     (scl_i),
    .rst_ni     (rst_ni),
    .valid_i    (parameter_valid),
    .command_i  (command),
    .parameter_i(received[5:0]),
    .last_com_o (last_com),
    .bias_o     (bias_o),
    .sys_en_o   (rc_run_o),
    .lcd_on_o   (lcd_on),
    .fast_o     (fast),
    .blink_o    (blink),
    .iva_o      (iva_o)
  );

  // ---- Clocked by the oscillator, which is fSYS itself -----------------------------------------

  reg [15:0] count_q;

  always @(posedge rc_i or negedge rst_ni) begin
    if (!rst_ni)       count_q <= 16'd0;
    else if (rc_run_o) count_q <= count_q + 16'd1;
  end

  // By blink code: 0.5 Hz, 1 Hz, 2 Hz, and no blinking.
  wire [3:0] dark_half = {count_q[15:13], 1'b0};

  wire [1:0] slot;
  wire       second_half;

  // The half slots give the typical frame rates of section 14.3 from 32 kHz (assumed).
  lcdsim_scan #(
    .CLOCKS    (1),
    .SLOT_BITS (2),
    .MODES     (8),
    //           160 Hz                       80 Hz
    .COMMONS   ({8'd4,  8'd3,  8'd2,  8'd1,   8'd4,  8'd3,  8'd2,   8'd1}),
    .HALF_SLOTS({8'd25, 8'd33, 8'd50, 8'd100, 8'd50, 8'd66, 8'd100, 8'd200})
  ) u_scan (
    .clk_i        (rc_i),
    .rst_ni       (rst_ni),
    .fsys_i       (rc_run_o),
    .mode_i       ({fast, last_com}),
    .slot_o       (slot),
    .second_half_o(second_half)
  );

  wire [3*Coms-1:0] com;
  wire [3*Segs-1:0] seg;

  lcdsim_lcd_drive #(.SEGS(Segs), .COMS(Coms)) u_drive (
    .pixels_i  (ram_o[Segs*Coms-1:0]),
    .slot_i    (slot),
    .positive_i(!second_half),
    .bias_i    (bias_o),
    .drive_i   (lcd_on),
    .blank_i   (dark_half[blink]),
    .com_o     (com),
    .seg_o     (seg)
  );

  // COM1/SEG0 to COM3/SEG2 are one pad each, and a common only if the duty needs it (section 7.1).
  wire [8:0] shared_pads = {last_com >= 2'd3 ? com[11:9] : seg[8:6],
                            last_com >= 2'd2 ? com[8:6]  : seg[5:3],
                            last_com >= 2'd1 ? com[5:3]  : seg[2:0]};

  assign com_o = {shared_pads, com[2:0]};
  assign seg_o = {seg[3*Segs-1:9], shared_pads};

endmodule

`default_nettype wire
