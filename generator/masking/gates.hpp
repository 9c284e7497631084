// Circuits of AND and XOR gates, in which no gate is made twice.
#pragma once

#include <unordered_map>

#include "sbox/chain.hpp"

namespace quadinv::sharing {
using sbox::Word;

/// Twice the number of a gate, plus 1 if its output is inverted. So 0 and 1 are those constants.
using Signal = std::uint32_t;
using Signals = std::vector<Signal>;

class Circuit {
 public:
  struct Gate {
    enum Kind : unsigned char { zero, input, conjunction, sum };

    Kind kind = zero;
    unsigned char degree = 0;  // at most
    Signal a = 0;              // of an input: its share
    Signal b = 0;              // and its bit
  };

  Signal input(unsigned share, unsigned bit);
  Signal times(Signal a, Signal b);
  Signal plus(Signal a, Signal b);

  [[nodiscard]] const std::vector<Gate>& gates() const { return gates_; }

  /// For each gate, whether an output depends on it.
  [[nodiscard]] std::vector<bool> used() const;

  /// Bit j is set if a wire leads from share j to an output.
  [[nodiscard]] Word shares_read() const;

  /// In gate equivalents: 1 for a NAND, 2 for an XOR. Inversions mostly vanish into those.
  [[nodiscard]] std::size_t area() const;

  Signals outputs;

 private:
  Signal find_or_add(const Gate& gate);

  std::vector<Gate> gates_{Gate()};
  std::unordered_map<std::uint64_t, Signal> known_;
};

}  // namespace quadinv::sharing
