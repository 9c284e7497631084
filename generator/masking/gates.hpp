// Circuits of AND and XOR gates, in which no gate is made twice.
#pragma once

#include <unordered_map>

#include "gf2/table.hpp"

namespace quadinv::masking {
using gf2::Word;

/// Twice the number of a gate, plus 1 if its output is inverted. So 0 and 1 are those constants.
using Signal = std::uint32_t;
using Signals = std::vector<Signal>;

class Gates {
 public:
  struct Gate {
    enum Kind : unsigned char { zero, input, conjunction, sum };

    Kind kind = zero;
    unsigned char degree = 0;  // at most
    Signal a = 0;              // of an input: its port, such as a share
    Signal b = 0;              // and its bit
  };

  Signal input(unsigned port, unsigned bit);
  Signal times(Signal a, Signal b);
  Signal plus(Signal a, Signal b);
  Signals plus(Signals x, const Signals& y);  // bit by bit

  /// The outputs of other gates, with these signals at their ports.
  Signals apply(const Gates& other, const std::vector<Signals>& ports);

  /// A gate of other gates, once `copy_of` gives the signal here for each of its operands.
  template <class Copy>
  Signal copy(const Gate& gate, Copy copy_of) {
    if (gate.kind == Gate::input) return input(gate.a, gate.b);
    const Signal first = copy_of(gate.a);
    return gate.kind == Gate::sum ? plus(first, copy_of(gate.b)) : times(first, copy_of(gate.b));
  }

  /// The value of each output at 64 inputs side by side. `level` gives that of a port's bit.
  template <class Level>
  [[nodiscard]] std::vector<std::uint64_t> simulate(Level level) const {
    std::vector<std::uint64_t> levels(gates_.size());
    const auto at = [&](Signal signal) { return levels[signal / 2] ^ -std::uint64_t{signal % 2}; };
    for (std::size_t i = 1; i < gates_.size(); ++i) {
      const auto& [kind, degree, a, b] = gates_[i];
      levels[i] = kind == Gate::input ? level(a, b)
                  : kind == Gate::sum ? at(a) ^ at(b)
                                      : at(a) & at(b);
    }
    std::vector<std::uint64_t> values;
    values.reserve(outputs.size());
    for (const Signal output : outputs) values.push_back(at(output));
    return values;
  }

  [[nodiscard]] const std::vector<Gate>& gates() const { return gates_; }

  /// For each gate, whether an output depends on it.
  [[nodiscard]] std::vector<bool> used() const;

  /// Bit j is set if a wire leads from share j to an output.
  [[nodiscard]] Word shares_read() const;

  /// In whole gate equivalents, without inverters, which mostly vanish into the other gates.
  [[nodiscard]] std::size_t area() const;

  Signals outputs;

 private:
  Signal find_or_add(const Gate& gate);

  std::vector<Gate> gates_{Gate()};
  std::unordered_map<std::uint64_t, Signal> known_;
};

}  // namespace quadinv::masking
