#include "power/methods/quotients.hpp"

#include <bit>
#include <numeric>

#include "base/flint.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv {
namespace {

constexpr unsigned few_edges = 24;

unsigned count_ones(const Integer& x) { return unsigned(mpz_popcount(x.get_mpz_t())); }

/// A one for each place where a bit of x differs from the bit below it.
Integer edges_of(const Integer& x, unsigned n) { return x ^ times_two_to(x, 1, n); }

std::vector<unsigned> places_of_ones(const Integer& x) {
  std::vector<unsigned> places(count_ones(x));
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = unsigned(mpz_scan1(x.get_mpz_t(), i == 0 ? 0 : places[i - 1] + 1));
  return places;
}

/// Looks for the a for which x u_a has few edges, mostly without computing that product.
class Sieve {
 public:
  Sieve(const Integer& x, unsigned n) : x_(x), n_(n), words_(3 * std::size_t{n} / 64 + 3) {
    const Integer thrice = x + (x << n) + (x << 2 * n);
    mpz_export(words_.data(), nullptr, -1, sizeof(words_[0]), 0, 0, thrice.get_mpz_t());
  }

  /// Those from `least` to n/2 that leave at most that many edges.
  std::vector<unsigned> survivors(unsigned least, unsigned most_edges) {
    std::vector<unsigned> found;
    const std::vector<bool> is_candidate = candidates();
    for (unsigned a = least; 2 * a <= n_; ++a)
      if (is_candidate[a] && !has_more_edges(a, most_edges) &&
          count_ones(edges_of(times_u(x_, a, n_), n_)) <= most_edges)
        found.push_back(a);
    return found;
  }

 private:
  /// If x has few edges, one of them must cancel against an edge of x 2^a.
  [[nodiscard]] std::vector<bool> candidates() const {
    const Integer edges = edges_of(x_, n_);
    const bool is_sparse = count_ones(edges) <= few_edges;
    std::vector<bool> is_candidate(n_, !is_sparse);
    const std::vector<unsigned> places = places_of_ones(is_sparse ? edges : Integer(0));
    for (const unsigned i : places)
      for (const unsigned j : places)
        for (unsigned near = 0; near <= 6; ++near)
          is_candidate[(4 * n_ + i - j + near - 3) % n_] = true;
    return is_candidate;
  }

  [[nodiscard]] std::uint64_t word_at(std::size_t bit) const {
    return words_[bit / 64] >> bit % 64 | words_[bit / 64 + 1] << 1 << (63 - bit % 64);
  }

  /// Subtracts word by word, and starts where the last a showed its edges. The first borrow is not
  /// known, which may add two edges.
  bool has_more_edges(unsigned a, unsigned most) {
    unsigned edges = 0;
    bool borrow = false;
    std::size_t first = start_;
    for (std::size_t at = start_; at + 64 <= start_ + n_; at += 64) {
      const std::uint64_t turned = word_at(at + n_ - a);
      const std::uint64_t own = word_at(at);
      const std::uint64_t word = turned - own - (borrow ? 1 : 0);
      borrow = turned < own || (turned == own && borrow);
      if (word + 1 <= 1) continue;
      if (edges <= 2) first = at;
      edges += std::popcount((word ^ word << 1) >> 1);
      if (edges <= most + 2) continue;
      start_ = first % n_;
      return true;
    }
    return false;
  }

  Integer x_;
  unsigned n_;
  std::vector<std::uint64_t> words_;  // the n bits of x, three times
  std::size_t start_ = 0;
};

bool is_signed_power_of_two(const Integer& t, unsigned n) {
  return count_ones(t) == 1 || count_ones(t) == n - 1;
}

/// Adds the quotient if x is u_b u_d up to a power of 2. For b <= d <= n/2 that product has d ones,
/// and b + d bits unless b is 1.
void add_numerators(const Integer& x, unsigned n, unsigned a, unsigned c,
                    std::vector<TwoPairs>& all) {
  const unsigned d = count_ones(x);
  const std::vector<unsigned> edges = places_of_ones(edges_of(x, n));
  for (std::size_t i = 0; 2 * d <= n && i < edges.size(); ++i) {
    const unsigned top = edges[i];
    const unsigned bottom = edges[(i + 1) % edges.size()];
    const unsigned bits = (top + n - bottom) % n;
    const unsigned b = bits > d ? bits - d : 1;
    if (b <= d && times_two_to(times_u(mersenne_number(d), b, n), bottom, n) == x)
      return all.push_back({a, c, b, d});
  }
}

}  // namespace

Integer times_u(const Integer& x, unsigned a, unsigned n) {
  Integer product = times_two_to(x, a, n) - x;
  if (product < 0) product += mersenne_number(n);
  return product;
}

std::optional<RunOfOnes> only_run(const Integer& x, unsigned n) {
  const Integer edges = edges_of(x, n);
  if (count_ones(edges) != 2) return std::nullopt;
  return RunOfOnes{two_valuation(edges & x), count_ones(x)};
}

std::vector<unsigned> single_denominators(const Integer& t, unsigned n) {
  if (!is_signed_power_of_two(t, n)) return Sieve(t, n).survivors(1, 2);
  std::vector<unsigned> all = divisors(n);
  std::ranges::sort(all);
  all.pop_back();
  return all;
}

std::vector<TwoPairs> double_quotients(const Integer& t, unsigned n) {
  if (is_signed_power_of_two(t, n)) return {};
  const std::vector<unsigned> singles = single_denominators(t, n);
  const auto is_single = [&](unsigned a) { return std::ranges::binary_search(singles, a); };
  std::vector<TwoPairs> all;
  for (unsigned a = 1; 2 * a <= n; ++a) {
    const Integer x = times_u(t, a, n);
    for (const unsigned c : is_single(a) ? divisors(n) : Sieve(x, n).survivors(a, 6)) {
      if (c == n || (is_single(c) && !is_single(a))) continue;
      const Integer y = times_u(x, c, n);
      add_numerators(y, n, a, c, all);
      add_numerators(mersenne_number(n) - y, n, a, c, all);
    }
  }
  return all;
}

}  // namespace quadinv
