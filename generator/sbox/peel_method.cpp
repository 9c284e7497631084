// The method `peel`, which combines the beam search with other uses of structure. A direct sum is
// solved one summand at a time. If no chain of the wanted degree is found, a chain of the other
// degree is refined step by step.
#include "sbox/direct_sum.hpp"
#include "sbox/nibbles.hpp"
#include "sbox/peel.hpp"

namespace quadinv::sbox {
namespace {
using Chains = std::vector<Chain>;

constexpr std::size_t max_refined = 4;  // the longest cubic chain that is refined

/// The same task for another table and degree.
Task with(Task task, const Table& table, unsigned degree) {
  task.table = table;
  task.degree = degree;
  task.wants_alternatives = false;
  return task;
}

/// Keeps `best` the list of the shortest chains that have been offered.
void add_if_short(Chains& best, const Chain& chain) {
  if (chain.empty()) return;
  if (!best.empty() && chain.size() < best[0].size()) best.clear();
  if (best.empty() || chain.size() == best[0].size()) best.push_back(chain);
}

/// The shortest chains that are found in the task's own degree, without refining a chain of the
/// other.
Chains direct_chains(const Task& task);

/// If the table is a direct sum, runs the chains of its summands side by side. Otherwise the result
/// is empty.
Chain by_direct_sum(const Task& task) {
  const std::optional<DirectSum> sum = split_direct_sum(task.table);
  if (!sum) return {};
  const Chains lows = direct_chains(with(task, sum->low, task.degree));
  const Chains highs = lows.empty() ? lows : direct_chains(with(task, sum->high, task.degree));
  if (highs.empty()) return {};
  Chain low = lows[0];
  Chain high = highs[0];
  low.resize(std::max(low.size(), high.size()), identity(bits_of(sum->low)));
  high.resize(low.size(), identity(bits_of(sum->high)));
  Chain chain{sum->before};
  for (std::size_t k = 0; k < low.size(); ++k) chain.push_back(side_by_side(low[k], high[k]));
  chain.push_back(sum->after);
  return merge_steps(chain, task.degree);
}

/// A quick test of whether `first` followed by `second` can be cubic. A cubic map sums to zero over
/// every subspace of dimension 4, and this tries two such subspaces.
bool may_be_cubic(const Table& first, const Table& second) {
  for (const unsigned shift : {2, 1}) {
    Word sum = 0;
    for (Word x = 0; x < 16; ++x) sum ^= second[first[x << shift]];
    if (sum != 0) return false;
  }
  return true;
}

/// Tries each candidate for the first layer with each for the last, until the middle layer is
/// cubic.
Chain three_layers(const Table& table, const OuterLayers& outer) {
  const std::vector<Table>& first_steps = outer.first;
  std::vector<Table> rests;
  rests.reserve(first_steps.size());
  for (const Table& first : first_steps) rests.push_back(then(inverse(first), table));
  for (const Table& undo_last : outer.last_undone)
    for (std::size_t i = 0; i < rests.size(); ++i)
      if (may_be_cubic(rests[i], undo_last) && degree(then(rests[i], undo_last)) <= 3)
        return merge_steps({first_steps[i], then(rests[i], undo_last), inverse(undo_last)}, 3);
  return {};
}

Chains direct_chains(const Task& task) {
  if (degree(task.table) <= task.degree) return {{task.table}};
  if (bits_of(task.table) <= 4)
    return is_odd(task.table) ? Chains() : Chains{four_bits(task).chain};
  const auto [known, is_new] = task.memo->try_emplace({task.table, task.degree});
  if (!is_new) return known->second;
  Chains best;
  add_if_short(best, by_direct_sum(task));
  const std::size_t to_beat = best.empty() ? SIZE_MAX : best[0].size();
  const OuterLayers outer =
      task.degree == 3 && to_beat > 3 ? outer_nibble_layers(task.table) : OuterLayers();
  add_if_short(best, three_layers(task.table, outer));
  // Where a structure has given a chain, the beam search seldom beats it.
  Task search = task;
  search.is_subtask |= !best.empty();
  for (const Chain& chain :
       peel_layers(search, best.empty() ? SIZE_MAX : best[0].size(), outer.first))
    add_if_short(best, chain);
  return known->second = best;
}

/// Replaces each step of a chain of the other degree by a chain of the task's degree. It gives up
/// on an odd cubic step, because nearly all quadratic layers that peeling finds are even.
Chain refined(const Task& task, const Chain& chain) {
  if (task.degree == 2 && (chain.size() > max_refined || std::ranges::any_of(chain, is_odd)))
    return {};
  Chain steps;
  for (const Table& step : chain) {
    Task subtask = with(task, step, task.degree);
    subtask.is_subtask = true;
    const Chains found = direct_chains(subtask);
    if (found.empty()) return {};
    steps.insert(steps.end(), found[0].begin(), found[0].end());
  }
  return merge_steps(steps, task.degree);
}

}  // namespace

Attempt peel(const Task& task) {
  Chains best = direct_chains(task);
  if (best.empty()) {
    const Chains others = direct_chains(with(task, task.table, 5 - task.degree));
    if (!others.empty()) add_if_short(best, refined(task, others[0]));
  }
  if (best.empty()) return {{}, "it found no layers; more --effort may"};
  return {best[0], "", false, {best.begin() + 1, best.end()}};
}

}  // namespace quadinv::sbox
