// Arithmetic mod 2^n - 1, where a product is reduced by one addition, on GMP's mpn layer.
#pragma once

#include "base/integer.hpp"

namespace quadinv {

/// x^e mod 2^n - 1, for x, e >= 0.
Integer power_mod_mersenne(const Integer& x, const Integer& e, unsigned n);

/// Whether 2^n - 1 is prime, by the Lucas-Lehmer test.
bool is_mersenne_prime(unsigned n);

/// The same answer as is_probable_prime, sooner where x is 2^n - 1.
bool is_prime_factor(const Integer& x);

}  // namespace quadinv
