#include "power/shorten/exhaustive.hpp"

#include <bit>
#include <cmath>
#include <optional>

#include "power/shorten/classes.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

constexpr unsigned max_search_length = 2000;
constexpr double max_table_entries = 4.5e7;  // 512 MiB
constexpr double bytes_per_entry = 24;       // at most, in a table whose size is a power of 2

// Budgets count multiplications. The first takes a fraction of a second, and the second is enough
// for every n up to always_optimal_n. The last two take about a second, and are for each unit of
// effort: one for residues in a machine word, and one for wider residues.
constexpr double quick_budget = 1e6;
constexpr double small_n_budget = 1e9;
constexpr double word_budget = 2e7;
constexpr double wide_budget = 4e6;

/// The most classes that the table may hold, within this budget and the memory.
double most_entries(const Problem& problem, double budget) {
  return std::min({max_table_entries, budget / 2, problem.machine->memory() / bytes_per_entry});
}

template <class Residues>
class Meeting {
  using Value = typename Residues::Value;

 public:
  Meeting(const Problem& problem, double budget)
      : problem_(problem), ring_(problem.n), budget_(budget) {
    offer_bases(problem, [&](const Base& base) {
      bases_.push_back(base);
      values_.push_back(Residues::from(base.value()));
      inverses_.push_back(Residues::from(inverse_mod(base.value(), problem.N())));
      return true;
    });
    table_.insert(ring_.class_hash(1), 0);
  }

  /// Tries each length in turn, until it finds a chain or the budget ends.
  Outcome run() {
    const Value target = Residues::from(mod(problem_.target, problem_.N()));
    unsigned steps = 0;
    for (; steps <= max_search_length; ++steps) {
      if (!problem_.to_beat.empty() && steps == length(problem_.to_beat)) {
        explain(steps);
        return problem_.to_beat;
      }
      problem_.progress("exhaustive search at length " + std::to_string(steps));
      if (2 * (radius_ + 1) <= steps) widen_table();
      const auto lands = [&](const Value& rest) {
        ++looked_up_;
        return descend(rest, radius_);
      };
      const bool stopped = visit_products(target, inverses_, steps - radius_, lands);
      if (budget_ < 0) break;
      if (stopped) {
        explain(steps);
        return found();
      }
    }
    explain(steps);
    return Refusal{Refusal::not_applicable,
                   "the search ran out of budget at length " + std::to_string(steps)};
  }

 private:
  /// Reports for --explain that the lengths below `first_open` are ruled out.
  void explain(unsigned first_open) const {
    explain_ruled_out(problem_, "Meeting in the middle", first_open,
                      std::to_string(bases_.size()) + " bases, " + std::to_string(looked_up_) +
                          " quotients looked up among " + std::to_string(std::llround(entries_)) +
                          " products");
  }

  /// Calls `visit` on x times each choice of `size` factors, with repetition. During the call, the
  /// indices of those factors are at the end of path_. Returns true as soon as `visit` does, or the
  /// budget runs out.
  template <class Visit>
  bool visit_products(const Value& x, const std::vector<Value>& factors, unsigned size,
                      Visit& visit, std::size_t first = 0) {
    if (size == 0) return visit(x);
    budget_ -= double(factors.size() - first);
    if (budget_ < 0) return true;
    Value product{};
    for (std::size_t i = first; i < factors.size(); ++i) {
      ring_.multiply(product, x, factors[i]);
      path_.push_back(i);
      if (visit_products(product, factors, size - 1, visit, i)) return true;
      path_.pop_back();
    }
    return false;
  }

  /// Tries to divide x by at most `depth` bases so that a power of 2 is left, guided by the table.
  /// If it succeeds, it appends those bases to path_ and returns true.
  bool descend(const Value& x, unsigned depth) {
    if (table_.depth(ring_.class_hash(x)) > depth) return false;
    if (Residues::is_power_of_two(x)) return true;
    Value quotient{};
    for (std::size_t i = 0; depth > 0 && i < inverses_.size(); ++i) {
      ring_.multiply(quotient, x, inverses_[i]);
      path_.push_back(i);
      if (descend(quotient, depth - 1)) return true;
      path_.pop_back();
    }
    return false;
  }

  /// Adds the products of one more base to the table, if the budget and the memory allow it.
  void widen_table() {
    const double entries = entries_ * double(bases_.size() + radius_ + 1) / (radius_ + 1);
    if (entries > most_entries(problem_, budget_) || radius_ + 1 == DepthTable::absent) return;
    entries_ = entries;
    unsigned depth = ++radius_;
    if (entries > double(table_.capacity())) {
      table_ = DepthTable();  // frees the old one first
      table_ = DepthTable(std::bit_ceil(std::size_t(entries * 1.4) + 4));
      depth = 0;
    }
    const auto insert = [&](const Value& x) {
      table_.insert(ring_.class_hash(x), depth);
      return false;
    };
    for (; depth <= radius_; ++depth) visit_products(1, values_, depth, insert);
  }

  /// The chain whose bases are in path_.
  [[nodiscard]] Decomposition found() const {
    Exponents word;
    for (const std::size_t i : path_) ++word[bases_[i]];
    return with_frobenius(word, problem_.n, problem_.target).value();
  }

  const Problem& problem_;
  Residues ring_;
  double budget_;  // in products
  std::vector<Base> bases_;
  std::vector<Value> values_;
  std::vector<Value> inverses_;
  DepthTable table_;
  unsigned radius_ = 0;
  double entries_ = 1;  // multisets of up to radius_ bases
  std::size_t looked_up_ = 0;
  std::vector<std::size_t> path_;
};

/// The chain of at most one step, if the target has so few ones that it is a base times a power of
/// 2. This works for any n.
std::optional<Decomposition> single_step(const Problem& problem) {
  Integer odd = mod(problem.target, problem.N());
  odd >>= two_valuation(odd);
  const auto weight = mpz_popcount(odd.get_mpz_t());
  if (weight > problem.degree || !problem.bases.empty()) return std::nullopt;
  Exponents word;
  if (weight > 1) word[base_of(odd)] = 1;
  return with_frobenius(word, problem.n, problem.target);
}

Outcome search(const Problem& problem, double budget) {
  if (std::optional<Decomposition> terms = single_step(problem)) {
    explain_ruled_out(problem, "The weight of the target", length(*terms).get_si(),
                      "it is no power of 2");
    return *terms;
  }
  if (problem.n > max_short_n) return past_max_short_n();
  const Machine::Room room(*problem.machine, most_entries(problem, budget) * bytes_per_entry);
  if (problem.n < 64) return Meeting<WordResidues>(problem, budget).run();
  return Meeting<WideResidues>(problem, budget * 32 / problem.n).run();
}

}  // namespace

Outcome quick_search(const Problem& problem) { return search(problem, quick_budget); }

Outcome deep_search(const Problem& problem) {
  const double per_effort = problem.n <= always_optimal_n ? small_n_budget
                            : problem.n < 64              ? word_budget
                                                          : wide_budget;
  return search(problem, per_effort * problem.effort);
}

}  // namespace quadinv
