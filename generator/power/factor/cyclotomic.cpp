#include "power/factor/cyclotomic.hpp"

#include <bit>

#include "base/flint.hpp"

namespace quadinv {
namespace {

/// Phi_d(2), the product of (2^(d/s) - 1)^mu(s) over the squarefree s | d.
Integer cyclotomic_value(unsigned d, const std::vector<unsigned>& primes) {
  Integer numerator = 1;
  Integer denominator = 1;
  for (unsigned subset = 0; subset < 1U << primes.size(); ++subset) {
    unsigned e = d;
    for (std::size_t i = 0; i < primes.size(); ++i)
      if ((subset >> i & 1) != 0) e /= primes[i];
    (std::popcount(subset) % 2 == 0 ? numerator : denominator) *= mersenne_number(e);
  }
  return numerator / denominator;
}

}  // namespace

Vector algebraic_pieces(unsigned d) {
  if (d == 1) return {};
  const std::vector<unsigned> primes = prime_divisors(d);
  Vector pieces{cyclotomic_value(d, primes)};
  split_by(pieces, primes.back());
  // 2^(2h) + 1 = (2^h - 2^((h+1)/2) + 1) (2^h + 2^((h+1)/2) + 1) for odd h = d/4.
  if (d % 8 == 4) split_by(pieces, two_to(d / 4) + two_to((d / 4 + 1) / 2) + 1);
  return pieces;
}

bool divides_mersenne(std::uint64_t q, unsigned d) {
  std::uint64_t x = 1;
  for (unsigned bit = std::bit_floor(d); bit != 0; bit /= 2) {
    x = x * x % q;
    if ((d & bit) != 0) x = 2 * x >= q ? 2 * x - q : 2 * x;
  }
  return x == 1;
}

Vector trial_divisors(unsigned d, std::uint64_t bound) {
  const std::uint64_t step = d % 2 == 0 ? d : 2 * d;
  Vector found;
  for (std::uint64_t q = step + 1; q < bound; q += step) {
    if (d % 2 == 1 && (q % 8 == 3 || q % 8 == 5)) continue;  // 2 must be a square
    if (q > 7 && (q % 3 == 0 || q % 5 == 0 || q % 7 == 0)) continue;
    if (divides_mersenne(q, d) && is_small_prime(q))
      found.emplace_back(static_cast<unsigned long>(q));
  }
  return found;
}

void split_by(Vector& pieces, const Integer& x) {
  for (std::size_t i = 0; i < pieces.size();) {
    const Integer common = gcd(pieces[i], x);
    if (common == 1 || common == pieces[i]) {
      ++i;
    } else {
      pieces[i] /= common;
      pieces.push_back(common);
    }
  }
}

}  // namespace quadinv
