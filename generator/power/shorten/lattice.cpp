#include "power/shorten/lattice.hpp"

#include <numeric>
#include <random>

#include "power/logarithm/unit_group.hpp"
#include "power/shorten/beam.hpp"
#include "power/shorten/estimate.hpp"
#include "power/shorten/permute.hpp"
#include "power/shorten/searches.hpp"

namespace quadinv {
namespace {

// These constants were tuned on n from 175 to 248. A round uses about 90 bases of the pool: more
// would give more short chains, but a lattice that is reduced less well. The number varies so that
// the rounds differ.
constexpr unsigned pool_size = 128;
constexpr std::size_t least_dimension = 84;
constexpr std::size_t dimensions = 13;

// Later rounds reduce harder and search wider, until a round takes about half a minute.
constexpr int first_block_size = 42;
constexpr int last_block_size = 52;
constexpr std::size_t first_widest = 16384;
constexpr unsigned doublings = 4;
// The first beam is this many times narrower than the widest, and each next one is 4 times wider.
constexpr std::size_t narrowest_share = 64;

// A beam aims at a random fraction of the best sum so far, in this range. After two beams without a
// better point, the search moves on to the next width.
constexpr double least_aim = 0.86;
constexpr double aim_range = 0.11;
constexpr int misses_per_width = 2;

// Until there is a first point, narrow beams aim at ever larger sums.
constexpr std::size_t scout_width = 256;
constexpr int scouts = 12;
constexpr double scout_growth = 1.5;

// The lattice finds chains of about n/2 steps up to this n, and longer ones beyond it.
constexpr unsigned last_good_n = 160;

struct Generator {
  Base base;
  Vector logs;
};

class Shortener {
 public:
  Shortener(const Problem& problem, UnitGroup& group)
      : problem_(problem), group_(group), target_(group.target_logs()), frobenius_(group.logs(2)) {}

  /// Takes the logarithms of a pool of bases. Returns false if all bases together miss the target.
  bool fill_pool() {
    std::vector<Base> bases = all_bases(problem_);
    // Cubics with small a are products of one another, and would waste dimensions.
    permute(bases.begin(), bases.end(), random_);
    Span span(group_.moduli());
    span.add(frobenius_);
    Vector values;
    for (std::size_t i = 0; i < bases.size() && i < pool_size; ++i)
      values.push_back(bases[i].value());
    const Matrix first_logs = group_.logs_of_all(values);
    for (std::size_t i = 0; i < bases.size(); ++i) {
      const Base& base = bases[i];
      const bool reached = span.contains(target_);
      if (reached && pool_.size() >= pool_size) break;
      Vector logs = i < first_logs.size() ? first_logs[i] : group_.logs(base.value());
      if (!reached && span.add(logs)) {
        pool_.insert(pool_.begin(), {base, std::move(logs)});
        ++needed_;
      } else if (pool_.size() < pool_size) {
        pool_.push_back({base, std::move(logs)});
      }
    }
    return span.contains(target_);
  }

  /// Reduces the lattice of a fresh choice of bases, and searches it with ever wider beams.
  void round(unsigned number) {
    const std::string name =
        "lattice " + std::to_string(number) + " of " + std::to_string(problem_.effort);
    const std::size_t dimension = least_dimension + random_() % dimensions;
    const int block_size = std::min(first_block_size + 2 * int(number - 1), last_block_size);
    const std::size_t widest = first_widest << std::min(number - 1, doublings);
    permute(pool_.begin() + long(needed_), pool_.end(), random_);
    std::vector<Generator> chosen(
        pool_.begin(), pool_.begin() + long(std::min(std::max(dimension, needed_), pool_.size())));
    permute(chosen.begin(), chosen.end(), random_);
    problem_.progress(name + ", reducing" + so_far());
    const std::optional<Coset> coset = reduce_coset(solutions(chosen), block_size);
    if (!coset) return;
    const Beam beam(*coset);
    const auto size = double(chosen.size());
    const auto search = [&](double centre, std::size_t width) {
      return beam.search(std::vector(chosen.size(), centre), width, *problem_.machine);
    };
    double centre = best_.empty() ? 2 * beam.spread() : best_sum_ / size;
    for (int scout = 0; best_.empty() && scout < scouts; ++scout, centre *= scout_growth)
      consider(chosen, search(centre, scout_width));
    for (std::size_t width = widest / narrowest_share; width <= widest && !best_.empty();
         width *= 4) {
      problem_.progress(name + ", beam of " + std::to_string(width) + so_far());
      for (int misses = 0; misses < misses_per_width;) {
        const double aim = least_aim + aim_range * double(random_() % 1000) / 1000;
        misses += consider(chosen, search(aim * best_sum_ / size, width)) ? 0 : 1;
      }
    }
  }

  [[nodiscard]] const Decomposition& best() const { return best_; }

 private:
  /// All exponents of the chosen bases that give the target up to a power of 2. Squarings are free,
  /// so their exponent is dropped.
  [[nodiscard]] Solutions solutions(const std::vector<Generator>& chosen) const {
    Matrix rows;
    for (const Generator& generator : chosen) rows.push_back(generator.logs);
    rows.push_back(frobenius_);
    return solve_congruences(rows, target_, group_.moduli()).value().without_last();
  }

  /// Keeps the point's chain if it is valid and the shortest so far, and returns whether it did.
  bool consider(const std::vector<Generator>& chosen,
                const std::optional<std::vector<long>>& point) {
    if (!point) return false;
    const auto sum = double(std::accumulate(point->begin(), point->end(), 0L));
    if (!best_.empty() && sum >= best_sum_) return false;
    Exponents word;
    for (std::size_t i = 0; i < chosen.size(); ++i)
      word[chosen[i].base] = (*point)[i] * group_.multiplier();
    std::optional<Decomposition> terms = with_frobenius(word, problem_.n, problem_.target);
    if (!terms) return false;
    best_ = std::move(*terms);
    best_sum_ = sum;
    return true;
  }

  /// The best length so far, as a clause for the status line.
  [[nodiscard]] std::string so_far() const {
    return best_.empty() ? "" : ", " + steps_text(length(best_)) + " so far";
  }

  const Problem& problem_;
  UnitGroup& group_;
  Vector target_;
  Vector frobenius_;
  std::vector<Generator> pool_;
  // So many bases at the start of the pool are needed to reach the target, and are in every round.
  std::size_t needed_ = 0;
  std::mt19937_64 random_{1};
  Decomposition best_;
  double best_sum_ = 0;
};

}  // namespace

Outcome lattice(const Problem& problem) {
  const unsigned n = problem.n;
  if (n > max_short_n) return past_max_short_n();
  if (const auto terms = without_steps(problem)) return *terms;
  if (has_lifted_length(problem) ||
      (!problem.to_beat.empty() && (n > last_good_n ? 2 : 4) * length(problem.to_beat) <= n))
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
