// A short way to x^e in GF(2^n), by products of conjugates. Only x and one power z of it are kept,
// so that 64 bits fit the wires of a layer.
#pragma once

#include <cstdint>
#include <vector>

namespace quadinv::masking::any_order {

struct AdditionChain {
  /// z, which starts as x, becomes z^(2^squarings) times z, or times x.
  struct Link {
    unsigned squarings = 0;
    bool is_by_x = false;
  };

  std::vector<Link> links;
  unsigned last_squarings = 0;
};

/// Itoh and Tsujii's chain for an exponent whose ones are neighbours, as the inverse's are. For any
/// other, a beam search works backwards to one of those. 0 < e < 2^n - 1.
AdditionChain addition_chain(std::uint64_t exponent, unsigned n);

}  // namespace quadinv::masking::any_order
