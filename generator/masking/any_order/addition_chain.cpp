#include "masking/any_order/addition_chain.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>
#include <unordered_set>

#include "base/integer.hpp"

namespace quadinv::masking::any_order {
namespace {
using Exponent = std::uint64_t;

constexpr std::size_t beam_width = 400;  // Ten times as many seldom save a product.

/// The exponent before it, and whether that is multiplied by 1 + 2^shift, or has 2^shift added.
struct Retreat {
  Exponent from = 0;
  unsigned shift = 0;
  bool adds = false;
};
using Path = std::vector<Retreat>;  // from the target backwards

/// Exponents mod 2^n - 1, where doubling rotates.
class BackwardSearch {
 public:
  explicit BackwardSearch(unsigned n) : n_(n), N_(~Exponent{0} >> (64 - n)), inverses_(n) {
    for (unsigned k = 1; 2 * k < n; ++k)
      if (gcd(two_to(k) + 1, mersenne_number(n)) == 1)
        inverses_[k] = inverse_mod(two_to(k) + 1, mersenne_number(n)).get_ui();
  }

  [[nodiscard]] Path run(Exponent target) const {
    std::vector<Path> beam{{{target}}};
    Path best = completed(beam[0]);
    while (!beam.empty() && beam[0].size() + 1 < best.size()) {
      std::vector<std::tuple<std::size_t, std::size_t, Retreat>> next;  // steps left, parent, step
      std::unordered_set<Exponent> seen;
      for (std::size_t i = 0; i < beam.size(); ++i)
        for (const Retreat& step : retreats(beam[i].back().from))
          if (seen.insert(least_rotation(step.from)).second)
            next.emplace_back(steps_left(step.from), i, step);
      std::ranges::stable_sort(next, {}, [](const auto& one) { return std::get<0>(one); });
      next.resize(std::min(next.size(), beam_width));
      std::vector<Path> longer;
      for (const auto& [left, parent, step] : next) {
        longer.push_back(beam[parent]);
        longer.back().push_back(step);
        if (longer.back().size() + left < best.size()) best = completed(longer.back());
      }
      beam = std::move(longer);
    }
    return best;
  }

 private:
  [[nodiscard]] Exponent rotated(Exponent e, unsigned k) const {
    return k % n_ == 0 ? e : (e << k % n_ | e >> (n_ - k % n_)) & N_;
  }

  [[nodiscard]] Exponent least_rotation(Exponent e) const {
    Exponent least = e;
    for (unsigned k = 1; k < n_; ++k) least = std::min(least, rotated(e, k));
    return least;
  }

  /// The lowest one of each run of ones.
  [[nodiscard]] Exponent run_starts(Exponent e) const { return e & ~rotated(e, 1); }

  /// As completed() takes them.
  [[nodiscard]] std::size_t steps_left(Exponent e) const {
    const unsigned ones = std::popcount(e);
    return std::has_single_bit(run_starts(e)) ? std::bit_width(ones) + std::popcount(ones) - 2
                                              : ones - 1;
  }

  /// An f that has no one in common with f 2^k, and adds up to e with it.
  [[nodiscard]] std::optional<Exponent> without_carries(Exponent e, unsigned k) const {
    Exponent f = 0;
    for (Exponent rest = e; rest != 0;) {
      const Exponent starts = rest & ~rotated(rest, k);
      const Exponent taken = starts != 0 ? starts : rest & -rest;
      if ((rotated(taken, k) & ~rest) != 0) return std::nullopt;
      f |= taken;
      rest ^= taken | rotated(taken, k);
    }
    return f;
  }

  /// z^(1 + 2^(n/2)) is left out. It lies in a subfield, where check-masked could not follow it.
  [[nodiscard]] std::vector<Retreat> retreats(Exponent e) const {
    std::vector<Retreat> all;
    for (unsigned k = 1; 2 * k < n_; ++k) {
      const std::optional<Exponent> f =
          inverses_[k] != 0 ? Exponent(__uint128_t{e} * inverses_[k] % N_) : without_carries(e, k);
      if (f) all.push_back({*f, k, false});
    }
    for (Exponent rest = e; rest != 0 && !std::has_single_bit(e); rest &= rest - 1)
      if (const Exponent f = e ^ (rest & -rest);
          std::popcount(f) > 1 || rotated(e, n_ / 2) != e || n_ % 2 == 1)
        all.push_back({f, unsigned(std::countr_zero(rest)), true});
    return all;
  }

  /// A single run is halved where its length is even. Otherwise the lowest one of a run goes.
  [[nodiscard]] Path completed(Path path) const {
    for (Exponent e = path.back().from; !std::has_single_bit(e); e = path.back().from) {
      const unsigned half = std::popcount(e) / 2;
      const Exponent starts = run_starts(e);
      if (std::has_single_bit(starts) && std::popcount(e) % 2 == 0) {
        path.push_back({without_carries(e, half).value(), half, false});
      } else {
        path.push_back({e ^ (starts & -starts), unsigned(std::countr_zero(starts)), true});
      }
    }
    return path;
  }

  unsigned n_;
  Exponent N_;
  std::vector<Exponent> inverses_;  // of each 1 + 2^k that has one
};

}  // namespace

AdditionChain addition_chain(std::uint64_t exponent, unsigned n) {
  const Path path = BackwardSearch(n).run(exponent);
  AdditionChain chain;
  // The exponent of the path is that of z, times 2^last_squarings.
  chain.last_squarings = std::countr_zero(path.back().from);
  for (std::size_t i = path.size(); i-- > 1;) {
    const auto& [from, shift, adds] = path[i];
    chain.links.push_back({adds ? (chain.last_squarings + n - shift) % n : shift, adds});
    if (adds) chain.last_squarings = shift;
  }
  return chain;
}

}  // namespace quadinv::masking::any_order
