#include "shorten/lattice.hpp"

#include <numeric>
#include <random>

#include "logarithm/unit_group.hpp"
#include "methods/methods.hpp"
#include "methods/selection.hpp"
#include "shorten/beam.hpp"

namespace quadinv {
namespace {

constexpr unsigned max_lattice_n = 640;
constexpr unsigned pool_size = 128;

struct Generator {
  Base base;
  Vector logs;
};

/// std::shuffle may differ between standard libraries; this does not.
template <class Iterator>
void permute(Iterator first, Iterator last, std::mt19937_64& random) {
  for (; last - first > 1; ++first) std::iter_swap(first, first + long(random() % (last - first)));
}

class Shortener {
 public:
  Shortener(const Problem& problem, UnitGroup& group)
      : problem_(problem), group_(group), target_(group.target_logs()), frobenius_(group.logs(2)) {}

  /// Takes the logarithms of a pool of bases. Returns false if all bases together miss the target.
  bool fill_pool() {
    std::vector<Base> bases;
    offer_bases(problem_, [&](const Base& base) {
      bases.push_back(base);
      return true;
    });
    // Cubics with small a are products of one another, and would waste dimensions.
    permute(bases.begin(), bases.end(), random_);
    Span span(group_.moduli());
    span.add(frobenius_);
    for (const Base& base : bases) {
      const bool reached = span.contains(target_);
      if (reached && pool_.size() >= pool_size) break;
      problem_.progress("logarithms of base " + std::to_string(pool_.size() + 1));
      Vector logs = group_.logs(base.value());
      if (!reached && span.add(logs)) {
        pool_.insert(pool_.begin(), {base, std::move(logs)});
        ++needed_;
      } else if (pool_.size() < pool_size) {
        pool_.push_back({base, std::move(logs)});
      }
    }
    return span.contains(target_);
  }

  /// Reduces the lattice of a fresh choice of bases, and searches it with ever wider beams. Later
  /// rounds reduce harder and search wider. Beyond some 90 bases, the loss in reduction outweighs
  /// the gain in choice.
  void round(unsigned number) {
    const std::string name =
        "lattice " + std::to_string(number) + " of " + std::to_string(problem_.effort);
    const std::size_t dimension = 84 + random_() % 13;
    const int block_size = 40 + 2 * int(std::min(number, 6U));
    const std::size_t widest = std::size_t{8192} << std::min(number, 5U);
    permute(pool_.begin() + long(needed_), pool_.end(), random_);
    std::vector<Generator> chosen(
        pool_.begin(), pool_.begin() + long(std::min(std::max(dimension, needed_), pool_.size())));
    permute(chosen.begin(), chosen.end(), random_);
    problem_.progress(name + ", reducing" + so_far());
    const std::optional<Coset> coset = reduce_coset(solutions(chosen), block_size);
    if (!coset) return;
    const Beam beam(*coset);
    const auto size = double(chosen.size());
    double centre = best_.empty() ? 2 * beam.spread() : best_sum_ / size;
    for (int doubling = 0; best_.empty() && doubling < 12; ++doubling, centre *= 1.5)
      consider(chosen, beam.search(centre, 256));
    for (std::size_t width = widest / 64; width <= widest && !best_.empty(); width *= 4) {
      problem_.progress(name + ", beam of " + std::to_string(width) + so_far());
      for (int misses = 0; misses < 2;) {
        const double aim = 0.86 + 0.11 * double(random_() % 1000) / 1000;
        misses += consider(chosen, beam.search(aim * best_sum_ / size, width)) ? 0 : 1;
      }
    }
  }

  [[nodiscard]] const Decomposition& best() const { return best_; }

 private:
  /// The Frobenius map takes the last coordinate, which is then dropped: its steps are free.
  [[nodiscard]] Solutions solutions(const std::vector<Generator>& chosen) const {
    Matrix rows;
    for (const Generator& generator : chosen) rows.push_back(generator.logs);
    rows.push_back(frobenius_);
    Solutions all = solve_congruences(rows, target_, group_.moduli()).value();
    all.point.pop_back();
    all.kernel.pop_back();
    for (Vector& row : all.kernel) row.pop_back();
    return all;
  }

  bool consider(const std::vector<Generator>& chosen,
                const std::optional<std::vector<long>>& point) {
    if (!point) return false;
    const auto sum = double(std::accumulate(point->begin(), point->end(), 0L));
    if (!best_.empty() && sum >= best_sum_) return false;
    Word word;
    for (std::size_t i = 0; i < chosen.size(); ++i)
      word[chosen[i].base] = (*point)[i] * group_.multiplier();
    std::optional<Decomposition> terms = with_frobenius(word, problem_.n, problem_.target);
    if (!terms) return false;
    best_ = std::move(*terms);
    best_sum_ = sum;
    return true;
  }

  [[nodiscard]] std::string so_far() const {
    return best_.empty() ? "" : ", " + approximate(length(best_)) + " steps so far";
  }

  const Problem& problem_;
  UnitGroup& group_;
  Vector target_;
  Vector frobenius_;
  std::vector<Generator> pool_;
  std::size_t needed_ = 0;  // the first of the pool, which reach the target together
  std::mt19937_64 random_{1};
  Decomposition best_;
  double best_sum_ = 0;
};

}  // namespace

Outcome lattice(const Problem& problem) {
  const unsigned n = problem.n;
  if (n > max_lattice_n) return Refusal{Refusal::not_applicable, "it is for n up to 640"};
  // Its lengths are near n/2 up to n = 160, and grow faster from there.
  if (!problem.to_beat.empty() && (n > 160 ? 2 : 4) * length(problem.to_beat) <= n)
    return Refusal{Refusal::not_applicable, "it would not beat what is known"};
  if (!problem.factors.complete()) return factors_needed(problem);
  UnitGroup group(problem);
  if (std::optional<Refusal> refusal = group.prepare(pool_size)) return *refusal;
  Shortener shortener(problem, group);
  if (!shortener.fill_pool()) return no_product_exists(problem);
  for (unsigned round = 1; round <= problem.effort; ++round) shortener.round(round);
  if (shortener.best().empty())
    return Refusal{Refusal::not_applicable, "it found no nonnegative point"};
  return shortener.best();
}

}  // namespace quadinv
