// A circuit as a list of layers. A layer maps its wires w to
//
//     linear(w) + the sum over its products of a(w) b(w) to,
//
// where a and b are affine forms, and `to` picks outputs. It need be no permutation, and may be
// wider than the S-box. Masked, it takes one cycle (gadget.hpp).
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace quadinv::layers {

using Mask = __uint128_t;
using Masks = std::vector<Mask>;
constexpr unsigned max_wires = 128;  // A cubic step of 64 bits needs them all.

inline Mask bit(std::size_t i) { return Mask{1} << i; }

/// The place of the lowest one.
inline int lowest(Mask mask) {
  const auto low = std::uint64_t(mask);
  return low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(std::uint64_t(mask >> 64));
}

/// The number of ones. Without a flag for the processor, std::popcount would be a call.
inline int weight(Mask mask) {
  const auto count = [](std::uint64_t x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return int(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
  };
  return count(std::uint64_t(mask)) + (mask >> 64 == 0 ? 0 : count(std::uint64_t(mask >> 64)));
}

/// The sum of the masks that `picks` picks.
inline Mask combine(Mask picks, const Masks& masks) {
  Mask sum = 0;
  for (; picks != 0; picks &= picks - 1) sum ^= masks[lowest(picks)];
  return sum;
}

struct Affine {
  Mask mask = 0;
  bool one = false;

  [[nodiscard]] bool at(Mask wires) const { return (weight(wires & mask) % 2 == 1) != one; }
  Affine& operator^=(const Affine& other) { return *this = {mask ^ other.mask, one != other.one}; }
};

struct Product {
  Affine a;
  Affine b;  // Each dimension of the b, and each of the `to`, costs a fresh bit.
  Mask to = 0;
};

struct Layer {
  unsigned inputs = 0;
  std::vector<Product> products;
  std::vector<Affine> linear;  // one for each output

  /// A layer that passes its wires on.
  static Layer identity(unsigned wires);

  /// Makes a new output of this product.
  void append(const Affine& a, const Affine& b);

  void add_linear(const Affine& form, Mask to);

  /// Turns each product that is no true one into a linear term.
  void drop_trivial_products();

  /// The outputs that some product goes to. The others are only carried.
  [[nodiscard]] Mask product_outputs() const;

  [[nodiscard]] Mask at(Mask wires) const;
};

/// The last layer has no products, and takes no cycle: it gives the bits of the result.
using Circuit = std::vector<Layer>;

inline std::size_t latency_of(const Circuit& circuit) { return circuit.size() - 1; }

/// Adds output `from` of layer k to its output `to`, and has the next layer undo that.
void add_wire(Circuit& circuit, std::size_t k, unsigned from, unsigned to);

/// The same map with no layer and no wire that it can do without, and with products going to as few
/// wires as can be. With `rebase`, each wire becomes one of the forms that the next layer uses.
void simplify(Circuit& circuit, bool rebase);

/// A basis of the masks added so far, which is some of those masks.
class Basis {
 public:
  /// Returns whether the span grew.
  bool add(Mask mask);

  [[nodiscard]] const Masks& masks() const { return masks_; }
  [[nodiscard]] unsigned size() const { return masks_.size(); }

  /// Which of masks() add up to this one, if it is in their span.
  [[nodiscard]] Mask coordinates(Mask mask) const { return reduce(mask).second; }
  [[nodiscard]] bool contains(Mask mask) const { return reduce(mask).first == 0; }

 private:
  [[nodiscard]] std::pair<Mask, Mask> reduce(Mask mask) const;

  Masks masks_;
  std::vector<std::pair<Mask, Mask>> rows_;  // reduced, each with its coordinates
};

}  // namespace quadinv::layers
