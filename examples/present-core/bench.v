// Encrypts the four vectors of PRESENT's paper, in random sharings. It prints PASS, or stops with a nonzero exit status.
// With +dump it writes bench.vcd, for MATCHI.
module bench;
  reg clk = 0, reset = 1, start = 0;
  reg [63:0] plaintext0 = 0, plaintext1 = 0;
  reg [79:0] key0 = 0, key1 = 0;
  wire [63:0] ciphertext0, ciphertext1;
  wire ready, done;
  present_top top(.clk(clk), .reset(reset), .seed(80'h0123456789abcdef0123), .ready(ready), .start(start),
                  .plaintext0(plaintext0), .plaintext1(plaintext1), .key0(key0), .key1(key1), .done(done),
                  .ciphertext0(ciphertext0), .ciphertext1(ciphertext1));

  always #5 clk = !clk;

  task encrypt(input [63:0] plaintext, input [79:0] key, input [63:0] expected);
    reg [63:0] mask;
    reg [79:0] key_mask;
    begin
      while (ready !== 1) @(posedge clk);
      mask = {$random, $random};
      key_mask = {$random, $random, $random};
      {start, plaintext0, plaintext1, key0, key1} <= {1'b1, plaintext ^ mask, mask, key ^ key_mask, key_mask};
      @(posedge clk) {start, plaintext0, plaintext1, key0, key1} <= 0;
      while (done !== 1) @(posedge clk);
      if ((ciphertext0 ^ ciphertext1) !== expected) $fatal(1, "FAIL: %h, not %h", ciphertext0 ^ ciphertext1, expected);
    end
  endtask

  initial begin
    if ($test$plusargs("dump")) begin
      $dumpfile("bench.vcd");
      $dumpvars(1, top.core);
    end
    repeat (3) @(posedge clk);
    reset <= 0;
    encrypt(0, 0, 64'h5579c1387b228445);
    encrypt(0, ~80'b0, 64'he72c46c0f5945049);
    encrypt(~64'b0, 0, 64'ha112ffc72f68417b);
    encrypt(~64'b0, ~80'b0, 64'h3333dcd3213210d2);
    $display("PASS");
    $finish;
  end

  initial #10000 $fatal(1, "FAIL: no result");
endmodule
