// Products of powers of bases, and their values mod N = 2^n - 1.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "power/model/base.hpp"

namespace quadinv {

/// (The product of the bases)^exponent.
struct Term {
  std::vector<Base> bases;
  Integer exponent;

  bool operator==(const Term&) const = default;
};

using Decomposition = std::vector<Term>;

/// A product with the exponent of each base, which may be zero or negative.
using Exponents = std::map<Base, Integer>;

/// Drops zero exponents, and lets bases with equal exponents share a term. None may be negative.
/// A certificate needs a term, so the empty product becomes 2^n.
Decomposition to_terms(const Exponents& word, unsigned n);

/// The number of nonlinear steps.
Integer length(const Decomposition& terms);

/// "(2^5+1)^7 * ((2^1+1)*(2^2+1))^3".
std::string product_text(const Decomposition& terms);

/// 3 if any base is cubic, else 2.
unsigned degree(const Decomposition& terms);

/// Replaces x >= 0 by a residue in [0, N]: as 2^n = 1, that is a mask and an add.
void fold(Integer& x, unsigned n, Integer& scratch);

/// The product, in [0, N).
Integer evaluate(const Decomposition& terms, unsigned n);

/// The word with the Frobenius steps that take it to the target, if any do.
std::optional<Decomposition> with_frobenius(Exponents word, unsigned n, const Integer& target);

/// The exponent of each step, for n up to 64. The Frobenius steps are part of the last.
std::vector<std::uint64_t> step_exponents(const Decomposition& terms, unsigned n);

}  // namespace quadinv
