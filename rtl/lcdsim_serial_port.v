// The /CS, /WR, /RD and DATA interface (Vinka VK1621S-1 Rev 1.3, sections 11.7, 11.8 and 12).
//
// The strobes are the only clocks. command_valid_o and write_o are high before the rising /WR edge
// that completes a command or a nibble, so that the same edge can store it.
//
// Power-on and /CS high both reset the port. They are two terms, not one ORed net, so that an
// event-driven simulator sees the power-on edge while /CS is high.
`default_nettype none

module lcdsim_serial_port #(
  parameter integer ADDR_BITS = 6  // 8 at most
) (
  input  wire                 rst_ni,
  input  wire                 cs_ni,
  input  wire                 wr_ni,
  input  wire                 rd_ni,
  input  wire                 data_i,
  output wire                 data_o,
  output wire                 data_oe_o,

  output wire                 command_valid_o,
  output wire [7:0]           command_o,

  output wire                 write_o,
  output wire [ADDR_BITS-1:0] waddr_o,
  output wire [3:0]           wdata_o,
  output wire [ADDR_BITS-1:0] raddr_o,
  input  wire [3:0]           rdata_i
);

  localparam [2:0] IdCommand = 3'b100;
  localparam [2:0] IdWrite   = 3'b101;  // also read-modify-write
  localparam [2:0] IdRead    = 3'b110;

  localparam [2:0] StId        = 3'd0;
  localparam [2:0] StCommand   = 3'd1;
  localparam [2:0] StWriteAddr = 3'd2;
  localparam [2:0] StWrite     = 3'd3;
  localparam [2:0] StReadAddr  = 3'd4;
  localparam [2:0] StRead      = 3'd5;
  localparam [2:0] StIgnore    = 3'd6;

  // Clocked by rising /WR.
  reg [2:0]           state_q;
  reg [3:0]           bits_q;   // bits of this field so far
  reg [7:0]           shift_q;  // the newest bit is lowest
  reg [ADDR_BITS-1:0] addr_q;
  reg                 stored_q;

  // Clocked by falling /RD.
  reg [ADDR_BITS-1:0] nibbles_read_q;
  reg [1:0]           read_bit_q;
  reg                 data_q;
  reg                 stored_seen_q;
  reg                 drive_q;

  // Clocked by falling /WR.
  reg                 release_q;

  wire [3:0] field_bits = state_q == StId      ? 4'd3 :
                          state_q == StCommand ? 4'd9 :
                          state_q == StWrite   ? 4'd4 : ADDR_BITS[3:0];
  wire       last_bit   = bits_q == field_bits - 4'd1;

  always @(posedge wr_ni or negedge rst_ni or posedge cs_ni) begin
    if (!rst_ni) begin
      state_q <= StId;
      {bits_q, shift_q, addr_q, stored_q} <= 0;
    end else if (cs_ni) begin
      state_q <= StId;
      {bits_q, shift_q, addr_q, stored_q} <= 0;
    end else begin
      shift_q <= {shift_q[6:0], data_i};
      bits_q  <= last_bit ? 4'd0 : bits_q + 4'd1;
      if (last_bit) begin
        case (state_q)
          StId: begin
            case ({shift_q[1:0], data_i})
              IdCommand: state_q <= StCommand;
              IdWrite:   state_q <= StWriteAddr;
              IdRead:    state_q <= StReadAddr;
              default:   state_q <= StIgnore;
            endcase
          end
          StWriteAddr, StReadAddr: begin
            addr_q  <= {shift_q[ADDR_BITS-2:0], data_i};
            state_q <= state_q == StWriteAddr ? StWrite : StRead;
          end
          StWrite: begin
            addr_q   <= addr_q + 1'b1;
            stored_q <= !stored_seen_q;
          end
          default: ;  // only /CS leaves the other states
        endcase
      end
    end
  end

  // A command's ninth bit is a don't-care, so the code is whole one edge early.
  assign command_valid_o = state_q == StCommand && last_bit;
  assign command_o       = shift_q;

  assign write_o = state_q == StWrite && last_bit;
  assign waddr_o = addr_q;
  assign wdata_o = {data_i, shift_q[0], shift_q[1], shift_q[2]};  // D0 came first

  // One strobe raises a flag and another lowers it, so each flag is a pair of flip-flops that
  // differ while it is up. This one sends /RD back to D0 after a store.
  wire [1:0] read_bit = stored_q != stored_seen_q ? 2'd0 : read_bit_q;

  always @(negedge rd_ni or negedge rst_ni or posedge cs_ni) begin
    if (!rst_ni) begin
      {nibbles_read_q, read_bit_q, data_q, stored_seen_q, drive_q} <= 0;
    end else if (cs_ni) begin
      {nibbles_read_q, read_bit_q, data_q, stored_seen_q, drive_q} <= 0;
    end else if (state_q == StRead || state_q == StWrite) begin
      data_q        <= rdata_i[read_bit];
      read_bit_q    <= read_bit + 2'd1;
      stored_seen_q <= stored_q;
      drive_q       <= !release_q;
      // In read-modify-write, it is the write that steps the address.
      if (state_q == StRead && read_bit == 2'd3) nibbles_read_q <= nibbles_read_q + 1'b1;
    end
  end

  always @(negedge wr_ni or negedge rst_ni or posedge cs_ni) begin
    if (!rst_ni)    release_q <= 1'b0;
    else if (cs_ni) release_q <= 1'b0;
    else            release_q <= drive_q;
  end

  assign raddr_o   = addr_q + nibbles_read_q;
  assign data_o    = data_q;
  assign data_oe_o = drive_q != release_q;

endmodule

`default_nettype wire
