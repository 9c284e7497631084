// A proof is a line of text and then integers, read once from start to end. See
// docs/reference/proofs.md.
#pragma once

#include <gmpxx.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <system_error>
#include <vector>

#include "refusal.hpp"

namespace verifier::shortest {

class Stream {
 public:
  explicit Stream(std::FILE* file) : file_(file) {}

  // Reads the first line. Returns true for one part of a proof, and false for a whole one.
  bool read_format() {
    string line;
    while (line.size() < whole.size()) line += char(byte());
    require(line == whole || line == part, "the proof",
            "is not in the format quadinv-proof/1 or /2, or was saved as text");
    return line == part;
  }

  void expect_end() { require(!has_more(), "the proof", "goes on after its end"); }

  // An integer has 7 bits in each byte, the lowest first, and bit 7 says that more follow. Read as
  // 0, 1, 2, 3, 4, ..., it stands for 0, -1, 1, -2, 2, ...
  std::int64_t small(string_view what, std::int64_t least, std::int64_t most) {
    std::int64_t code = 0;
    for (int shift = 0, next = 128; next >= 128; shift += 7) {
      require(shift < 56, what, "is too long");
      next = byte();
      code |= std::int64_t{next % 128} << shift;
    }
    const std::int64_t value = code % 2 == 0 ? code / 2 : -(code + 1) / 2;
    require(value >= least && value <= most, what, "is out of range");
    return value;
  }

  mpz_class big(string_view what) {
    mpz_class code = 0;
    for (int shift = 0, next = 128; next >= 128; shift += 7) {
      require(shift < 2048, what, "is too long");
      next = byte();
      code += mpz_class(next % 128) << shift;
    }
    return code % 2 == 0 ? mpz_class(code / 2) : mpz_class(-(code + 1) / 2);
  }

  mpz_class natural(string_view what, int least) {
    mpz_class value = big(what);
    require(value >= least, what, "is too small");
    return value;
  }

 private:
  static constexpr string_view whole = "quadinv-proof/1\n";
  static constexpr string_view part = "quadinv-proof/2\n";

  bool has_more() {
    if (at_ < size_) return true;
    at_ = 0;
    size_ = std::fread(block_.data(), 1, block_.size(), file_);
    if (std::ferror(file_) != 0) throw std::system_error(errno, std::generic_category());
    return size_ > 0;
  }

  int byte() {
    require(has_more(), "the proof", "ends too early");
    return block_[at_++];
  }

  std::FILE* file_;
  std::vector<unsigned char> block_ = std::vector<unsigned char>(1 << 16);
  size_t at_ = 0;
  size_t size_ = 0;
};

}  // namespace verifier::shortest
