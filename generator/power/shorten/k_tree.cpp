// Wagner's k-tree algorithm; tree_plan.hpp explains the lists and their levels. To save memory, a
// list holds only the positions of each product's two halves in the lists below it. The keys of a
// level are summed from the leaves when they are needed.
#include <random>

#include "power/shorten/estimate.hpp"
#include "power/shorten/join.hpp"
#include "power/shorten/searches.hpp"
#include "power/shorten/tree_plan.hpp"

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
// The most pairs from the last join. Its keys may omit components, so some pairs are false.
constexpr std::size_t max_hits = 1 << 18;

class Tree {
 public:
  Tree(const Problem& problem, const BaseLogs& logs, const TreePlan& plan)
      : problem_(problem), logs_(logs), plan_(plan), root_(plan.root()) {}

  /// Builds the lists from the leaves up, and returns a product that is the target, if it finds
  /// one.
  std::optional<Decomposition> search() {
    for (const ListName& leaf : plan_.lists(0)) fill_leaf(leaf);
    const unsigned split = root_.level - 1;
    for (unsigned level = 1; level < split; ++level) {
      report("level " + std::to_string(level));
      const Lanes lanes(logs_, plan_.components(level));
      const KeysByName below = keys_of_level(level - 1, lanes);
      for (const ListName& list : plan_.lists(level))
        make(list, below, lanes, list.has_target ? lanes.key(logs_.target) : 0);
    }
    const Lanes lanes(logs_, plan_.components(split));
    const Lanes last_lanes(logs_, plan_.components(root_.level));
    const KeysByName below = keys_of_level(split - 1, lanes);
    const KeysByName last_below = keys_of_level(split - 1, last_lanes);
    const auto [left, right] = plan_.children(root_);
    Lanes::Key share = 0;
    for (unsigned attempt = 1; attempt <= tries; ++attempt) {
      report("try " + std::to_string(attempt) + " of " + std::to_string(tries));
      share = lanes.add(share, lanes.key(logs_.rows[random_() % logs_.rows.size()]));
      make(left, below, lanes, share);
      make(right, below, lanes, lanes.subtract(lanes.key(logs_.target), share));
      const Join wanted{last_lanes, last_lanes.key(logs_.target), plan_.order(root_.level),
                        max_hits};
      pairs_[root_] = join(keys_of(left, last_below, last_lanes),
                           keys_of(right, last_below, last_lanes), wanted, *problem_.machine);
      for (std::size_t hit = 0; hit < pairs_[root_].size(); ++hit) {
        std::vector<unsigned> indices;
        collect(root_, hit, indices);
        if (auto terms = logs_.finish(indices, problem_)) return terms;
      }
    }
    return std::nullopt;
  }

 private:
  using KeysByName = std::map<ListName, Keys>;

  /// Shows this stage in the status line.
  void report(const std::string& stage) const {
    problem_.progress("k-tree of " + std::to_string(root_.weight) + " steps, " + stage);
  }

  /// Fills a list of level 0 with all products of its weight, or with random ones if not all fit.
  void fill_leaf(const ListName& leaf) {
    const std::size_t m = logs_.bases.size();
    BigVector<std::uint16_t>& indices = leaves_[leaf];
    if (products(m, leaf.weight) > double(plan_.capacity())) {
      indices.resize(plan_.capacity() * leaf.weight);
      for (std::uint16_t& index : indices) index = (random_() >> 32) * m >> 32;
      return;
    }
    indices.reserve(std::size_t(products(m, leaf.weight) + 1) * leaf.weight);
    for (std::vector<std::uint16_t> product(leaf.weight); product[0] < m;) {
      indices.insert(indices.end(), product.begin(), product.end());
      auto last = product.end() - 1;
      while (last != product.begin() && *last == m - 1) --last;
      std::fill(last, product.end(), *last + 1);
    }
    // Shuffle the list. A join stops once its result is full, and in a sorted list the first
    // products would have bases in common, and so give few different results.
    for (std::size_t left = indices.size() / leaf.weight; left > 1; --left) {
      const auto last = indices.begin() + long((left - 1) * leaf.weight);
      const auto other = indices.begin() + long(random_() % left * leaf.weight);
      if (other != last) std::swap_ranges(last, last + leaf.weight, other);
    }
  }

  /// Fills a list by joining its two children, in the pairs whose keys add up to `sum`.
  void make(const ListName& list, const KeysByName& below, const Lanes& lanes, Lanes::Key sum) {
    const auto [left, right] = plan_.children(list);
    pairs_.erase(list);
    pairs_[list] = join(below.at(left), below.at(right),
                        {lanes, sum, plan_.order(list.level), plan_.capacity()}, *problem_.machine);
  }

  [[nodiscard]] Keys keys_of_leaf(const ListName& leaf, const Lanes& lanes) const {
    std::vector<Lanes::Key> singles;
    for (const Vector& row : logs_.rows) singles.push_back(lanes.key(row));
    const BigVector<std::uint16_t>& indices = leaves_.at(leaf);
    Keys keys(indices.size() / leaf.weight);
    problem_.machine->for_ranges(keys.size(), 1 << 18, [&](std::size_t begin, std::size_t end) {
      std::fill(&keys[begin], &keys[end - 1] + 1, 0);
      for (std::size_t k = 0; k < leaf.weight; ++k)
        for (std::size_t i = begin; i < end; ++i)
          keys[i] = lanes.add(keys[i], singles[indices[i * leaf.weight + k]]);
    });
    return keys;
  }

  /// The key of each product of a list, from the keys of the level below.
  [[nodiscard]] Keys keys_of(const ListName& list, const KeysByName& below,
                             const Lanes& lanes) const {
    const Pairs& pairs = pairs_.at(list);
    const Keys& left = below.at(plan_.children(list)[0]);
    const Keys& right = below.at(plan_.children(list)[1]);
    Keys keys(pairs.size());
    // Loops that do nothing but load let the processor overlap their cache misses.
    problem_.machine->for_ranges(keys.size(), 1 << 15, [&](std::size_t begin, std::size_t end) {
      std::vector<Lanes::Key> others(end - begin);
      for (std::size_t i = begin; i < end; ++i) keys[i] = left[pairs[i][0]];
      for (std::size_t i = begin; i < end; ++i) others[i - begin] = right[pairs[i][1]];
      for (std::size_t i = begin; i < end; ++i) keys[i] = lanes.add(keys[i], others[i - begin]);
    });
    return keys;
  }

  [[nodiscard]] KeysByName keys_of_level(unsigned level, const Lanes& lanes) const {
    const KeysByName below = level == 0 ? KeysByName() : keys_of_level(level - 1, lanes);
    KeysByName keys;
    for (const ListName& list : plan_.lists(level))
      keys[list] = level == 0 ? keys_of_leaf(list, lanes) : keys_of(list, below, lanes);
    return keys;
  }

  /// Appends the indices of the bases in the product at this position of the list.
  void collect(const ListName& list, std::size_t place, std::vector<unsigned>& indices) const {
    for (std::size_t k = 0; k < (list.level == 0 ? list.weight : 2); ++k) {
      if (list.level == 0) indices.push_back(leaves_.at(list)[place * list.weight + k]);
      if (list.level > 0) collect(plan_.children(list)[k], pairs_.at(list)[place][k], indices);
    }
  }

  const Problem& problem_;
  const BaseLogs& logs_;
  const TreePlan& plan_;
  ListName root_;
  std::map<ListName, BigVector<std::uint16_t>> leaves_;
  std::map<ListName, Pairs> pairs_;
  std::mt19937_64 random_{1};
};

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
  if (to_beat <= least) return outcome;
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
      const std::optional<Decomposition> terms = Tree(problem, logs, *plan).search();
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
