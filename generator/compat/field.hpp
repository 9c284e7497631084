// The field, as it was in the namespace sbox.
#pragma once

#include "gf2/field.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv::sbox {
using gf2::least_polynomial, gf2::max_field_bits, gf2::max_wide_field_bits, gf2::WideWord;

class Field : public gf2::Field {
 public:
  using gf2::Field::Field;
  Field(const gf2::Field& field) : gf2::Field(field) {}

  [[nodiscard]] std::vector<std::uint64_t> exponents(const Decomposition& terms) const {
    return step_exponents(terms, bits());
  }
};

}  // namespace quadinv::sbox
