// PRESENT-80 (Bogdanov et al., CHES 2007) in two shares, around 17 exported S-boxes.
//
// Raise start for one cycle, with the shares of a plaintext and of a key. 94 cycles later done is 1 for one cycle, with the
// shares of the ciphertext. A round takes three cycles: one in the state, and two in the boxes. The boxes get zeros in the
// cycles between, so no register goes from one sharing to another that was computed from it.
//
// All of r must be uniform, secret and new in every cycle. The attributes are for MATCHI.
(* matchi_prop = "PINI", matchi_strat = "composite_top", matchi_arch = "loopy", matchi_shares = 2 *)
module present_core(
    (* matchi_type = "clock" *) input clk,
    (* matchi_type = "control" *) input reset,
    (* matchi_type = "control" *) input start,
    (* matchi_type = "share", matchi_share = 0, matchi_active = "start" *) input [63:0] plaintext0,
    (* matchi_type = "share", matchi_share = 1, matchi_active = "start" *) input [63:0] plaintext1,
    (* matchi_type = "share", matchi_share = 0, matchi_active = "start" *) input [79:0] key0,
    (* matchi_type = "share", matchi_share = 1, matchi_active = "start" *) input [79:0] key1,
    (* matchi_type = "random", matchi_active = "running" *) input [101:0] r,
    (* matchi_type = "control" *) output busy,
    (* matchi_type = "control" *) output reg done,
    (* matchi_type = "share", matchi_share = 0, matchi_active = "done" *) output [63:0] ciphertext0,
    (* matchi_type = "share", matchi_share = 1, matchi_active = "done" *) output [63:0] ciphertext1);
  wire running = !reset;
  reg [2:0] phase;  // a single one, while the core is busy
  reg [4:0] round;
  wire loads = start && !busy;
  wire goes_on = phase[2] && round != 31;
  wire ends = phase[2] && round == 31;
  assign busy = phase != 0;

  always @(posedge clk) begin
    phase <= reset ? 3'b0 : {phase[1:0], loads || goes_on};
    round <= reset || loads ? 5'd1 : round + {4'b0, phase[2]};
    done <= !reset && ends;
  end

  wire [67:0] x0, x1, y0, y1;  // the state, and above it the nibble of the key schedule
  present_share share0(.clk(clk), .keeps(busy && running), .loads(loads), .goes_on(goes_on), .ends(ends), .counter(round),
                       .plaintext(plaintext0), .key(key0), .to_boxes(x0), .from_boxes(y0), .ciphertext(ciphertext0));
  present_share share1(.clk(clk), .keeps(busy && running), .loads(loads), .goes_on(goes_on), .ends(ends), .counter(5'b0),
                       .plaintext(plaintext1), .key(key1), .to_boxes(x1), .from_boxes(y1), .ciphertext(ciphertext1));

  genvar i;
  for (i = 0; i < 17; i = i + 1) begin : boxes
    present_sbox_matchi box(.clk(clk), .x0(x0[4*i +: 4]), .x1(x1[4*i +: 4]), .r0(r[6*i +: 3]), .r1(r[6*i+3 +: 3]),
                            .y0(y0[4*i +: 4]), .y1(y1[4*i +: 4]));
  end
endmodule
