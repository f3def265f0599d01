// The I2C interface and the RAM pointer (Vinka VKS114 Rev 1.1, sections 9.1, 10 and 11.1).
//
// SCL and SDA are the only clocks. Rising SCL samples a bit, and falling SCL acts on it, by which
// time it is known whether a START or STOP has voided it. parameter_valid_o and write_o are high
// before the falling edge that completes a byte, so that the same edge can store it.
`default_nettype none

module lcdsim_i2c_port #(
  parameter [6:0] LAST_ADDR = 7'h25
) (
  input  wire       rst_ni,
  input  wire [6:0] address_i,
  input  wire       scl_i,
  input  wire       sda_i,
  input  wire       sda_own_i,
  output wire       sda_pull_o,

  output wire [7:0] byte_o,  // the parameter, or the RAM data
  output wire       parameter_valid_o,
  output wire [7:0] command_o,

  output wire       write_o,
  output wire [6:0] waddr_o,
  output wire [6:0] raddr_o,
  input  wire [7:0] rdata_i
);

  localparam [7:0] CmdDisplayData = 8'h80;
  localparam [3:0] AckBit         = 4'd8;

  localparam [3:0] StIdle      = 4'd0;
  localparam [3:0] StAddress   = 4'd1;
  localparam [3:0] StCommand   = 4'd2;
  localparam [3:0] StParameter = 4'd3;
  localparam [3:0] StSurplus   = 4'd4;  // acknowledged and ignored
  localparam [3:0] StPointer   = 4'd5;
  localparam [3:0] StWrite     = 4'd6;
  localparam [3:0] StReadAck   = 4'd7;  // the chip acknowledges its read address
  localparam [3:0] StRead      = 4'd8;

  reg       opened_q, started_q;  // clocked by falling SDA
  reg       closed_q;             // by rising SDA
  reg       sample_q;             // by rising SCL

  reg       started_seen_q;       // the rest, by falling SCL
  reg [3:0] state_q;
  reg [3:0] bit_q;                // the bit now on the bus: 0 is the MSB
  reg [6:0] shift_q;
  reg [7:0] command_q;
  reg [6:0] pointer_q;
  reg       pull_q;

  // One edge raises a flag and another lowers it, so each flag is a pair of flip-flops that differ
  // while it is up.
  wire bus_busy   = opened_q != closed_q;         // from START to STOP
  wire just_began = started_q != started_seen_q;  // from START to the next falling SCL
  wire in_step    = bus_busy && !just_began;

  always @(negedge sda_i or negedge rst_ni) begin
    if (!rst_ni) begin
      opened_q  <= 1'b0;
      started_q <= 1'b0;
    end else if (scl_i && !sda_own_i) begin
      opened_q  <= !closed_q;
      started_q <= !started_seen_q;
    end
  end

  always @(posedge sda_i or negedge rst_ni) begin
    if (!rst_ni)                  closed_q <= 1'b0;
    else if (scl_i && !sda_own_i) closed_q <= opened_q;
  end

  always @(posedge scl_i or negedge rst_ni) begin
    if (!rst_ni) sample_q <= 1'b1;
    else         sample_q <= sda_i;
  end

  wire       byte_ends    = in_step && bit_q == AckBit - 4'd1;
  wire       addressed    = shift_q == address_i;
  wire [6:0] next_pointer = pointer_q == LAST_ADDR ? 7'd0 : pointer_q + 7'd1;

  // The host's ACK counts from the rising edge, so it stands even if a START or STOP follows.
  wire       host_acked   = state_q == StRead && bit_q == AckBit && !sample_q;

  assign byte_o            = {shift_q, sample_q};
  assign parameter_valid_o = byte_ends && state_q == StParameter;
  assign command_o         = command_q;
  assign write_o           = byte_ends && state_q == StWrite;
  assign waddr_o           = pointer_q;
  assign raddr_o           = host_acked ? next_pointer : pointer_q;
  assign sda_pull_o        = in_step && pull_q;

  always @(negedge scl_i or negedge rst_ni) begin
    if (!rst_ni) begin
      started_seen_q <= 1'b0;
      state_q        <= StIdle;
      bit_q          <= 4'd0;
      shift_q        <= 7'd0;
      command_q      <= 8'd0;
      pointer_q      <= 7'd0;
      pull_q         <= 1'b0;
    end else begin
      started_seen_q <= started_q;
      shift_q        <= byte_o[6:0];
      bit_q          <= in_step && bit_q != AckBit ? bit_q + 4'd1 : 4'd0;
      pull_q         <= 1'b0;
      if (host_acked || write_o) pointer_q <= next_pointer;

      if (!in_step) begin
        state_q <= bus_busy ? StAddress : StIdle;
      end else if (byte_ends) begin
        pull_q <= 1'b1;
        case (state_q)
          StAddress: begin
            state_q <= !addressed ? StIdle : sample_q ? StReadAck : StCommand;
            pull_q  <= addressed;
          end
          StCommand: begin
            command_q <= byte_o;
            state_q   <= byte_o == CmdDisplayData ? StPointer : StParameter;
          end
          StParameter: state_q <= StSurplus;
          StPointer: begin
            pointer_q <= byte_o[6:0];
            state_q   <= StWrite;
          end
          StWrite, StSurplus: ;
          default: pull_q <= 1'b0;  // idle, or it is the host's turn to acknowledge
        endcase
      end else if (state_q == StReadAck || host_acked) begin
        state_q <= StRead;
        pull_q  <= !rdata_i[7];
      end else if (state_q == StRead) begin
        if (bit_q == AckBit) state_q <= StIdle;  // NACK
        else                 pull_q  <= !rdata_i[3'd6 - bit_q[2:0]];
      end
    end
  end

endmodule

`default_nettype wire
