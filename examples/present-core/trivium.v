// The stream cipher Trivium (De Canniere and Preneel), unrolled to give WIDTH fresh bits in every cycle, straight from
// registers. Give it a new, secret and truly random key at each reset. ready rises after at least 1152 steps.
module trivium #(parameter WIDTH = 128) (
    input clk,
    input reset,
    input [79:0] key,
    input [79:0] iv,
    output reg [WIDTH-1:0] bits,  // bit 0 is the first
    output ready);
  localparam [10:0] WARM_UP = (1152 + WIDTH - 1) / WIDTH + 1;

  reg [288:1] state;
  reg [10:0] cycles;
  assign ready = cycles == WARM_UP;

  reg [288:1] s;
  reg [WIDTH-1:0] z;
  reg t1, t2, t3;
  integer i;
  always @* begin
    s = state;
    for (i = 0; i < WIDTH; i = i + 1) begin
      {t1, t2, t3} = {s[66] ^ s[93], s[162] ^ s[177], s[243] ^ s[288]};
      z[i] = t1 ^ t2 ^ t3;
      s = {s[287:178], t2 ^ (s[175] & s[176]) ^ s[264], s[176:94], t1 ^ (s[91] & s[92]) ^ s[171],
           s[92:1], t3 ^ (s[286] & s[287]) ^ s[69]};
    end
  end

  always @(posedge clk) begin
    state <= reset ? {3'b111, 112'b0, iv, 13'b0, key} : s;
    cycles <= reset ? 11'd0 : cycles + {10'b0, !ready};
    bits <= z;
  end
endmodule
