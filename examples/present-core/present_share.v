// All that is linear in PRESENT-80, on one share. The round counter is public, and is added to share 0 alone.
(* keep_hierarchy = "yes", DONT_TOUCH = "true" *)
module present_share(
    input clk,
    input loads,    // the plaintext and the key
    input goes_on,  // from_boxes is valid, and another round follows
    input ends,     // from_boxes is valid, in the last round
    input keeps,    // the key is still needed
    input [4:0] counter,
    input [63:0] plaintext,
    input [79:0] key,
    output reg [67:0] to_boxes,
    input [67:0] from_boxes,
    output reg [63:0] ciphertext);
  reg [75:0] rotated;  // the key register after its rotation, but for the nibble that is in a box

  wire [63:0] permuted;
  genvar i;
  for (i = 0; i < 64; i = i + 1) begin : layer
    assign permuted[16 * (i % 4) + i / 4] = from_boxes[i];
  end

  wire [79:0] next_key = loads ? key : {from_boxes[67:64], rotated} ^ {60'b0, counter, 15'b0};
  wire [63:0] next_state = (loads ? plaintext : permuted) ^ next_key[79:16];

  always @(posedge clk) begin
    to_boxes <= loads || goes_on ? {next_key[18:15], next_state} : 68'b0;
    rotated <= loads || goes_on ? {next_key[14:0], next_key[79:19]} : keeps && !ends ? rotated : 76'b0;
    ciphertext <= ends ? next_state : 64'b0;
  end
endmodule
