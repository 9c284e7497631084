#include "power/shorten/chain_source.hpp"

#include <numeric>

#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

constexpr unsigned least_lifted_n = 56;  // Below it, n/2 has too few bases.
constexpr unsigned max_direct_n = 130;   // Above it, lifting is always quicker.
constexpr unsigned max_variants = 1 << 14;
constexpr unsigned max_tries = 1 << 12;
constexpr double smallest_list = 1 << 10;
constexpr double largest_list = 1 << 26;
// A plan expects this many chains more than are wanted. A search goes on for longer than planned.
constexpr double spare_chains = 0.7;
constexpr unsigned patience = 2;
constexpr double seconds_per_chain = 2e-5;  // to check it, and to list its lifts

/// The logarithms of no base yet, and of a target that is nowhere special, or else is 0.
BaseLogs outline(std::vector<Base> bases, const Vector& orders, int target) {
  return {std::move(bases), orders, {}, Vector(orders.size(), target)};
}

}  // namespace

ChainSource::ChainSource(Problem problem, bool only_lifted) : problem_(std::move(problem)) {
  if (!only_lifted) {
    group_ = std::make_unique<QuotientLogs>(problem_, 2);
    if (group_->prepare(unsigned(problem_.bases.size()))) group_.reset();
    if (group_) own_ = outline(problem_.bases, group_->orders(), 1);
  }
  if (problem_.n % 2 == 1 || problem_.n < least_lifted_n) return;
  lifts_ = std::make_unique<Lifts>(problem_);
  if (!lifts_->prepare()) {
    lifts_.reset();
    return;
  }
  half_ = std::make_unique<ChainSource>(lifts_->half());
  lifted_ = outline(lifts_->all(), lifts_->orders(), 0);
}

void ChainSource::consider(Plan& best, Plan plan, unsigned length, double wanted) {
  const bool is_lifted = plan.blocks.levels > 0;
  const TreePlan tree(is_lifted ? lifted_ : own_, length, plan.depth, plan.capacity, plan.blocks);
  if (tree.seconds(1) >= best.seconds || tree.expected(max_tries) < wanted ||
      tree.bytes() > problem_.machine->memory() || !tree.has_keys())
    return;
  if (!is_lifted && tree.order(1) == 1) return;  // Its full lists would be far from random.
  for (plan.tries = 1; tree.expected(plan.tries) < wanted;) plan.tries += 1 + plan.tries / 4;
  plan.seconds = tree.seconds(plan.tries) + wanted * seconds_per_chain;
  // Blocks of one length and one product share a search.
  std::set<std::pair<unsigned, bool>> searches;
  for (const ListName& block : is_lifted ? tree.lists(plan.blocks.levels) : std::set<ListName>())
    if (plan.seconds < best.seconds && searches.insert({block.weight, block.place == 0}).second)
      plan.seconds += half_->seconds(block.weight, plan.blocks.variants);
  if (plan.seconds < best.seconds) best = plan;
}

const ChainSource::Plan& ChainSource::plan(unsigned length, unsigned count) {
  const auto [place, is_new] = plans_.try_emplace({length, count});
  Plan& best = place->second;
  if (!is_new) return best;
  double wanted = count + spare_chains;
  const auto bases = double(std::max(own_.bases.size(), lifted_.bases.size()));
  for (unsigned i = 1; i < length; ++i) wanted /= std::max(1 - i / bases, 0.01);
  for (unsigned depth = 2;
       group_ && problem_.n <= max_direct_n && depth <= 5 && 1U << depth <= length; ++depth)
    for (double capacity = smallest_list; capacity <= largest_list; capacity *= 1.5)
      consider(best, {0, depth, capacity, {}}, length, wanted);
  // The depth of the tree, and the levels within a block.
  for (const auto& [depth, levels] : {std::pair(3U, 2U), {4U, 2U}, {4U, 3U}}) {
    for (unsigned variants = 1; half_ && 1U << depth <= length && variants <= max_variants;
         variants *= 2) {
      // Half of a block has this many lifts, and a longer list would gain nothing.
      double natural = 1.25 * variants;
      for (unsigned i = 0; i < (length >> (depth - levels)) / 2; ++i) natural *= lifts_->count();
      for (double capacity = std::min(natural, largest_list);
           capacity > natural / 3 || (variants == 1 && capacity > smallest_list); capacity /= 1.3)
        consider(best, {0, depth, capacity, {levels, variants, lifts_->count()}}, length, wanted);
    }
  }
  return best;
}

// If 17 divides the high half, only those bases have four lifts whose Jacobi symbol mod 15 is -1.
// That of 2 is 1, so the target then decides whether the length is odd.
bool ChainSource::allows(const Integer& target, unsigned length) const {
  const auto symbol = [](const Integer& x) { return mpz_kronecker_ui(x.get_mpz_t(), 15); };
  if (half_ && !half_->allows(target, length)) return false;
  return problem_.n % 4 != 0 || symbol(target) == (length % 2 == 0 ? 1 : -1) ||
         problem_.bases.empty() ||
         std::ranges::any_of(problem_.bases, [&](const Base& b) { return symbol(b.value()) == 1; });
}

std::vector<ChainSource::Block> ChainSource::find_blocks(const TreePlan& tree,
                                                         const Integer& target) {
  std::vector<Block> blocks(tree.lists(tree.blocks().levels).size());
  std::map<std::pair<unsigned, bool>, std::vector<Steps>> found;
  for (const ListName& name : tree.lists(tree.blocks().levels)) {
    // The symbol of -1 is -1, so these signs give each block a product that its length allows.
    const bool is_first = name.place == 0;
    const unsigned signs = is_first ? tree.root().weight - name.weight : name.weight;
    const Integer product =
        mod((is_first ? target : Integer(1)) * (signs % 2 == 0 ? 1 : -1), problem_.N());
    const auto [variants, is_new] = found.try_emplace({name.weight, is_first});
    if (is_new)
      variants->second =
          half_->find(product % lifts_->half().N(), name.weight, tree.blocks().variants);
    if (variants->second.empty()) return {};
    blocks[name.place] = {product, variants->second};
  }
  return blocks;
}

Leaf ChainSource::lifts_in(const ListName& leaf, const TreePlan& tree, const Block& block) {
  const auto [levels, count, lifts] = tree.blocks();
  const unsigned within = leaf.place % (1U << levels);
  unsigned first = 0;  // of the block's steps
  for (const ListName& other : tree.lists(0))
    if (other.place < leaf.place && other.place >> levels == leaf.place >> levels)
      first += other.weight;
  const std::size_t each = power(lifts, leaf.weight).get_ui();
  Leaf made;
  made.indices.reserve(block.variants.size() * each * leaf.weight);
  for (const Steps& steps : block.variants) {
    std::vector<unsigned> starts;
    for (unsigned i = 0; i < leaf.weight; ++i) starts.push_back(lifts_->first_of(steps[first + i]));
    for (std::size_t choice = 0; choice < each; ++choice)
      for (std::size_t i = 0, rest = choice; i < leaf.weight; ++i, rest /= lifts)
        made.indices.push_back(std::uint16_t(starts[i] + rest % lifts));
    // The first leaf of a block takes its goal away. At each level, the first leaf of a left list
    // adds the number of the variant, and the first leaf of a right list takes it away.
    Vector offset(lifts_->orders().size());
    if (within == 0) offset = lifts_->goal(steps, block.product);
    for (std::size_t j = 0; j < offset.size(); ++j)
      offset[j] = mod(-offset[j], lifts_->orders()[j]);
    const auto number = unsigned(made.offsets.size());
    for (unsigned level = 0; level < levels; ++level)
      offset.emplace_back(within % (1U << level) != 0  ? 0
                          : (within >> level) % 2 == 0 ? number
                                                       : (count - number) % count);
    made.offsets.push_back(std::move(offset));
  }
  return made;
}

std::vector<Steps> ChainSource::find(const Integer& target, unsigned length, unsigned count) {
  const Plan chosen = plan(length, count);
  if (chosen.tries == 0) return {};
  const bool is_lifted = chosen.blocks.levels > 0;
  BaseLogs& known = is_lifted ? lifted_ : own_;
  const TreePlan tree(known, length, chosen.depth, chosen.capacity, chosen.blocks);
  std::vector<unsigned> every(known.bases.size());
  std::iota(every.begin(), every.end(), 0);
  if (known.rows.empty())
    known.rows = is_lifted ? lifts_->logs(every) : group_->of(values_of(known.bases));
  BaseLogs logs = known;
  const std::string name = "n = " + std::to_string(problem_.n) + ", " + steps_text(length);
  TreeSearch search{problem_,
                    logs,
                    tree,
                    (is_lifted ? "tree of lifts for " : "k-tree for ") + name,
                    patience * chosen.tries,
                    ++searches_};
  const std::vector<Block> blocks = is_lifted ? find_blocks(tree, target) : std::vector<Block>();
  if (is_lifted) {
    if (blocks.empty()) return {};
    logs.orders.insert(logs.orders.end(), chosen.blocks.levels, chosen.blocks.variants);
    logs.target.resize(logs.orders.size());
    for (Vector& row : logs.rows) row.resize(logs.orders.size());
    search.make_leaf = [&](const ListName& leaf) {
      return lifts_in(leaf, tree, blocks[leaf.place >> chosen.blocks.levels]);
    };
  } else {
    // Divide each step by the first base, so that what all bases share cannot empty a list.
    logs.target = group_->of({target})[0];
    for (std::size_t j = 0; j < logs.orders.size(); ++j) {
      logs.target[j] = mod(logs.target[j] - length * known.rows[0][j], logs.orders[j]);
      for (Vector& row : logs.rows) row[j] = mod(row[j] - known.rows[0][j], logs.orders[j]);
    }
  }
  std::set<Steps> found;
  const Machine::Room room(*problem_.machine, tree.bytes());
  search.run([&](const std::vector<unsigned>& indices) {
    Steps steps;
    for (const unsigned i : indices) steps.push_back(logs.bases[i]);
    std::ranges::sort(steps);
    if (std::ranges::adjacent_find(steps) == steps.end() &&
        squarings_between(evaluate({{steps, 1}}, problem_.n), target, problem_.n))
      found.insert(steps);
    return found.size() < count;
  });
  if (problem_.explain != nullptr)
    *problem_.explain << "A " << search.name << ", with " << chosen.depth << " levels and lists of "
                      << tree.capacity() << ", finds " << found.size() << " of " << count
                      << " chains.\n";
  return {found.begin(), found.end()};
}

}  // namespace quadinv
