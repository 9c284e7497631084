// One masked gadget for a whole layer, with B the bilinear map of its products. Brackets are
// registers, and each pair of shares has fresh r_ij = r_ji and r'_ij = r'_ji:
//
//     v_ij = [b_j + r_ij]
//     u_ij = [B(a_i, r_ij) + r'_ij], where one j for each i also adds linear(w_i) + B(a_i, b_i)
//     output_i = sum of u_ij + B([a_i], sum of v_ij), over j other than i
//
// It extends HPC3 from one product to any bilinear map. docs/any-order.md has the proof that it is
// PINI with glitches.
#pragma once

#include "masking/design.hpp"

namespace quadinv::layers {

/// Costs are in hundredths of a gate equivalent.
struct Prices {
  unsigned shares = 2;
  long fresh_bit = 3900;
};

struct Cost {
  long area = 0;  // estimated
  long fresh_bits = 0;

  [[nodiscard]] long total(const Prices& prices) const {
    return area + fresh_bits * prices.fresh_bit;
  }
};

Cost cost_of(const Layer& layer, unsigned shares);
Cost cost_of(const Circuit& circuit, unsigned shares);

Design masked_design(const Circuit& circuit, unsigned shares);

}  // namespace quadinv::layers
