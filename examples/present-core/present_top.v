// The masked core with its generator of fresh bits. Wait for ready before each start.
module present_top(
    input clk,
    input reset,
    input [79:0] seed,  // read during reset
    output ready,
    input start,
    input [63:0] plaintext0,
    input [63:0] plaintext1,
    input [79:0] key0,
    input [79:0] key1,
    output done,
    output [63:0] ciphertext0,
    output [63:0] ciphertext1);
  wire [101:0] r;
  wire is_warm, busy;
  assign ready = is_warm && !busy;

  trivium #(.WIDTH(102)) generator(.clk(clk), .reset(reset), .key(seed), .iv(80'b0), .bits(r), .ready(is_warm));
  present_core core(.clk(clk), .reset(reset), .start(start && is_warm), .plaintext0(plaintext0), .plaintext1(plaintext1),
                    .key0(key0), .key1(key1), .r(r), .busy(busy), .done(done), .ciphertext0(ciphertext0),
                    .ciphertext1(ciphertext1));
endmodule
