// The method k-tree: trees of rising length and size, until one gives a chain.
#include "power/shorten/estimate.hpp"
#include "power/shorten/searches.hpp"
#include "power/shorten/tree.hpp"

namespace quadinv {
namespace {

// A round of the default effort takes some ten seconds. Each doubling of the effort adds a round
// with lists twice as long, while memory lasts.
constexpr double first_capacity = 1 << 23;
constexpr double least_capacity = 1 << 12;
// Tries at the last two levels. Each costs about a third as much as the lists below them.
constexpr unsigned tries = 8;
// This many expected solutions give success three times in four.
constexpr double worth_trying = 1.5;
constexpr double comfortable = 5;  // Lists are made just long enough to expect this many solutions.
constexpr unsigned max_failures = 3;      // in a round
constexpr unsigned max_depth = 6;         // Deeper trees give longer chains than the lattice.
constexpr std::size_t least_bases = 100;  // With fewer bases, every tree does.
constexpr unsigned max_tree_n = 200;

/// The plan with the shortest lists that expects `comfortable` many solutions. If none does,
/// returns the plan that expects the most, provided that it is worth trying.
std::optional<TreePlan> best_plan(const BaseLogs& logs, unsigned length, double capacity,
                                  double memory) {
  std::optional<TreePlan> best;
  for (double size = least_capacity; size <= capacity * 1.06; size *= 1.06) {
    for (unsigned depth = 2; depth <= max_depth && 1U << depth <= length; ++depth) {
      const TreePlan plan(logs, length, depth, size);
      if (plan.bytes() > memory ||
          plan.expected(tries) < (best ? best->expected(tries) : worth_trying))
        continue;
      best = plan;
      if (plan.expected(tries) >= comfortable) return best;
    }
  }
  return best;
}

}  // namespace

Outcome k_tree(const Problem& problem) {
  if (const auto terms = without_steps(problem)) return *terms;
  if (problem.n > max_tree_n || all_bases(problem).size() < least_bases)
    return Refusal{Refusal::not_applicable, "it is for n up to " + std::to_string(max_tree_n) +
                                                ", with at least " + std::to_string(least_bases) +
                                                " bases"};
  const unsigned least = estimated_length(problem);
  unsigned to_beat = 2 * problem.n;
  if (!problem.to_beat.empty() && length(problem.to_beat) < to_beat)
    to_beat = length(problem.to_beat).get_ui();
  Outcome outcome =
      Refusal{Refusal::not_applicable, "within this effort and memory it finds nothing shorter"};
  if (to_beat <= least || has_lifted_length(problem)) return outcome;
  const auto taken = take_logs(problem);
  if (const auto* refusal = std::get_if<Refusal>(&taken)) return *refusal;
  const auto& logs = std::get<BaseLogs>(taken);
  std::set<std::pair<unsigned, std::size_t>> tried;
  for (unsigned scale = 1; scale <= std::min(problem.effort, 256U); scale *= 2) {
    for (unsigned steps = least, failures = 0; steps < to_beat && failures < max_failures;
         ++steps) {
      const std::optional<TreePlan> plan =
          best_plan(logs, steps, first_capacity * scale, problem.machine->memory());
      if (!plan || !tried.insert({steps, plan->capacity()}).second) continue;
      const Machine::Room room(*problem.machine, plan->bytes());
      std::optional<Decomposition> terms;
      TreeSearch{problem, logs, *plan, "k-tree of " + steps_text(steps), tries}.run(
          [&](const std::vector<unsigned>& indices) {
            return !(terms = logs.finish(indices, problem));
          });
      if (problem.explain != nullptr) {
        *problem.explain << "A k-tree of " << steps << " steps, with " << plan->root().level
                         << " levels and lists of " << plan->capacity()
                         << (terms ? ", finds one.\n" : ", finds none.\n");
      }
      ++failures;
      if (terms) outcome = *terms;
      if (terms) to_beat = steps;
    }
  }
  return outcome;
}

}  // namespace quadinv
