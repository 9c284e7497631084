// Factors 2^n - 1. Each of its cyclotomic factors Phi_d(2) is worked on only once, however many n
// and threads need it.
#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "power/factor/bag.hpp"
#include "power/factor/ecm.hpp"
#include "power/model/problem.hpp"

namespace quadinv {

struct FactorSources {
  static constexpr unsigned default_budget = 30;

  bool table = true;
  Bag bag;
  /// The budget of factor_by_ecm() for each unfactored piece. If it is not set, nothing is spent on
  /// a d that the table covers, since the table comes from far deeper searches.
  std::optional<unsigned> budget;

  std::size_t given = 0;  // integers in the user's files
  std::string damage{};   // see Candidates
};

class Factoriser {
 public:
  explicit Factoriser(FactorSources sources = {}) : sources_(std::move(sources)) {}

  /// The factors from algebra, the table, the user's integers and trial division. The result does
  /// not depend on what search() has found, so neither does the choice of a method.
  Factorisation known(unsigned n, const Progress& progress = {}) {
    return assemble(n, &Factoriser::known_split, progress);
  }

  /// The known factors, and those that ECM finds within the budget.
  Factorisation search(unsigned n, const Progress& progress = {}) {
    return assemble(n, &Factoriser::searched_split, progress);
  }

  /// Whether a piece is too large for search(), which then cannot complete these factors.
  static bool is_past_search(const Factorisation& factors);

  /// Factors p - 1, for a proof that p is prime. Each p is searched once. What the budget leaves
  /// unfactored is among the composites.
  const Split& factor_predecessor(const Integer& p);

  /// The work that the search for those factors may take.
  [[nodiscard]] unsigned predecessor_budget() const {
    return sources_.budget.value_or(FactorSources::default_budget);
  }

  [[nodiscard]] unsigned budget_for(unsigned d) const;

  /// A clause for an error message, which says what the user's files contributed for this n. It is
  /// empty if there are no files.
  std::string account_of_files(unsigned n);

 private:
  struct CachedSplit {
    std::once_flag known_once;
    std::once_flag searched_once;
    Split known;
    Split searched;
    std::size_t helped = 0;  // how many of the user's integers split it
  };

  CachedSplit& cache_for(unsigned d);
  const Split& known_split(unsigned d);
  const Split& searched_split(unsigned d);
  Factorisation assemble(unsigned n, const Split& (Factoriser::*split_of)(unsigned),
                         const Progress& progress);

  FactorSources sources_;
  std::mutex mutex_;
  std::map<unsigned, CachedSplit> cyclotomics_;
  std::map<Integer, CachedSplit> predecessors_;  // by p
};

}  // namespace quadinv
