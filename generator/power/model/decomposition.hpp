// Products of powers of bases, and their values mod N = 2^n - 1.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "power/model/base.hpp"

namespace quadinv {

/// The product of the bases, raised to the exponent.
struct Term {
  std::vector<Base> bases;
  Integer exponent;

  bool operator==(const Term&) const = default;
};

using Decomposition = std::vector<Term>;

/// A product with the exponent of each base, which may be zero or negative.
using Exponents = std::map<Base, Integer>;

/// Groups the bases by their exponents, none of which may be negative, and drops those with the
/// exponent 0. A certificate needs at least one term, so the empty product becomes 2^n.
Decomposition to_terms(const Exponents& word, unsigned n);

/// The number of nonlinear steps.
Integer length(const Decomposition& terms);

/// Such as "1 step", "13 steps" or "8.5e37 steps".
std::string steps_text(const Integer& count);

/// The product as plain text, such as "(2^5+1)^7 * ((2^1+1)*(2^2+1))^3".
std::string product_text(const Decomposition& terms);

/// 3 if any base is cubic, else 2.
unsigned degree(const Decomposition& terms);

/// Reduces x >= 0 to a residue from 0 to N, by adding its high bits to its low n bits.
void fold(Integer& x, unsigned n, Integer& scratch);

/// x 2^a mod N, for x in [0, N).
Integer times_two_to(const Integer& x, unsigned a, unsigned n);

/// The least j with x 2^j = y mod N, if there is one, for x and y in [0, N).
std::optional<unsigned> squarings_between(const Integer& x, const Integer& y, unsigned n);

/// The product, in [0, N).
Integer evaluate(const Decomposition& terms, unsigned n);

/// If the product `word` is the target up to a power of 2, returns it with the squarings that make
/// it the target exactly.
std::optional<Decomposition> with_frobenius(Exponents word, unsigned n, const Integer& target);

/// The exponent of each nonlinear step, for n up to 64. The squarings are merged into the last
/// step.
std::vector<std::uint64_t> step_exponents(const Decomposition& terms, unsigned n);

}  // namespace quadinv
