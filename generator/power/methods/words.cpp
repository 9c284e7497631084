#include "power/methods/words.hpp"

#include <algorithm>

#include "base/flint.hpp"
#include "power/methods/telescope.hpp"

namespace quadinv {
namespace {

/// Replaces each v_a by the product of the v_(a + jm/e), j < e, over that of the v_(pa + jpm/e),
/// j < e/p, where e is a power of p. The result is 1 at each level that does not divide m/e.
Product distribute(const Product& product, unsigned m, unsigned p, unsigned e) {
  Product result;
  for (const auto& [a, exponent] : product) {
    for (unsigned j = 0; j < e; ++j) result[(a + j * (m / e)) % m] += exponent;
    for (unsigned j = 0; j < e / p; ++j) result[p * (a + j * (m / e)) % m] -= exponent;
  }
  return result;
}

/// The Frobenius map, half orbits and distribution words. Returns false if `take` did.
template <class Take>
bool offer_identities(unsigned m, const std::vector<Unfactored>& rest, Take take) {
  if (!take(Product{{0, 1}})) return false;
  for (const unsigned d : divisors(m)) {
    const auto good = telescope_steps(d, 2);
    if (d == 1 || !good) continue;
    Product half_orbit;
    for (unsigned j = 0, a = m / d; j < good->k; ++j, a = 2 * a % m) half_orbit[a] = 1;
    if (!take(half_orbit)) return false;
  }
  const auto reaches_all = [&](unsigned e) {
    return std::ranges::all_of(rest,
                               [&](const Unfactored& u) { return m / e % odd_part(u.d) != 0; });
  };
  for (const unsigned e : divisors(m)) {
    const std::vector<unsigned> primes = prime_divisors(e);
    const auto is_spare = [&](unsigned p) { return reaches_all(e / p); };
    if (!reaches_all(e) || std::ranges::any_of(primes, is_spare)) continue;
    for (unsigned a = 0; 2 * a <= m / e; ++a) {
      Product product{{a, 1}};
      for (const unsigned p : primes) {
        unsigned power = p;
        while (e / power % p == 0) power *= p;
        product = distribute(product, m, p, power);
      }
      if (!take(product)) return false;
    }
  }
  return true;
}

/// Finds the square roots among products of words, by elimination on their exponents mod 2.
class Roots {
 public:
  /// Adds a word. Returns a root of its product with earlier ones, if that is new.
  std::optional<Product> add(Product word) {
    // A word that depends on the others over the integers could be halved for ever.
    for (int halvings = 0; halvings < 8 && !word.empty(); ++halvings) {
      Row row = reduce(word);
      if (row.odd != 0) {
        row.sum += two_to(basis_.size());
        echelon_.push_back(std::move(row));
        basis_.push_back(word);
        return halvings > 0 ? std::optional(word) : std::nullopt;
      }
      for (std::size_t i = 0; i < basis_.size(); ++i)
        if (has_bit(row.sum, i))
          for (const auto& [a, exponent] : basis_[i]) word[a] -= exponent;
      for (auto& entry : word) entry.second /= 2;
      std::erase_if(word, [](const auto& entry) { return entry.second == 0; });
    }
    return std::nullopt;
  }

 private:
  struct Row {
    Integer odd;  // bit a is set if v_a has an odd exponent
    Integer sum;  // bit i is set if basis_[i] is part of the product
  };

  static bool has_bit(const Integer& x, std::size_t i) { return mpz_tstbit(x.get_mpz_t(), i) != 0; }

  [[nodiscard]] Row reduce(const Product& word) const {
    Row row;
    for (const auto& [a, exponent] : word)
      if (exponent % 2 != 0) mpz_setbit(row.odd.get_mpz_t(), a);
    for (const Row& earlier : echelon_) {
      if (!has_bit(row.odd, bit_length(earlier.odd) - 1)) continue;
      row.odd ^= earlier.odd;
      row.sum ^= earlier.sum;
    }
    return row;
  }

  std::vector<Product> basis_;
  std::vector<Row> echelon_;
};

}  // namespace

std::vector<std::vector<unsigned>> folded_orbits(unsigned m) {
  std::vector<std::vector<unsigned>> orbits;
  std::vector<bool> seen(m);
  for (unsigned start = 1; 2 * start < m; ++start) {
    if (!seen[start]) orbits.emplace_back();
    for (unsigned a = start; !seen[a]; a = std::min(2 * a, m - 2 * a)) {
      seen[a] = true;
      orbits.back().push_back(a);
    }
  }
  return orbits;
}

void offer_words(unsigned m, const std::vector<Unfactored>& rest,
                 const std::function<bool(const Product&)>& take) {
  if (!offer_identities(m, rest, take)) return;
  Roots roots;
  for (const std::vector<unsigned>& orbit : folded_orbits(m)) {
    Product word;
    for (const unsigned a : orbit) word[a] = 1;
    if (!take(word)) return;
    roots.add(word);
  }
  offer_identities(m, rest, [&](const Product& product) {
    Product folded;  // v_-a is v_a over a power of x
    for (const auto& [a, exponent] : product) folded[std::min(a, m - a)] += exponent;
    const std::optional<Product> root = roots.add(folded);
    return !root || take(*root);
  });
}

}  // namespace quadinv
