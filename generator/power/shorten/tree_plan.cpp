#include "power/shorten/tree_plan.hpp"

#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

/// The expected number of different results in that many draws from `possible` things, to within a
/// tenth. It avoids std::exp, whose last bit may depend on the C library.
double different(double draws, double possible) {
  const double x = draws / possible;
  return possible * x * (1 + x / 2) / (1 + x + x * x / 2);
}

}  // namespace

// Each level takes as many components as it can while its lists still fill up. It prefers
// components in which the target is 0, since no separate list is then needed for the target.
TreePlan::TreePlan(const BaseLogs& logs, unsigned length, unsigned depth, double capacity,
                   Blocks blocks)
    : bases_(logs.bases.size()),
      length_(length),
      depth_(depth),
      capacity_(capacity),
      blocks_(blocks),
      target_level_(depth - 1),
      components_(depth + 1),
      orders_(depth + 1, 1) {
  std::vector<bool> taken(logs.orders.size());
  for (unsigned level = 1; level <= depth; ++level) {
    if (level <= blocks.levels) {
      components_[level].push_back(logs.orders.size() + level - 1);
      orders_[level] = blocks.variants;
    }
    double room = 1e300;
    for (const ListName& list : lists(level))
      if (level < depth)
        room = std::min(room, std::min(pairs(list), possible(list)) / capacity * orders_[level]);
    for (const bool with_target : {false, true}) {
      for (std::size_t j = 0; j < taken.size(); ++j) {
        const double order = orders_[level] * logs.orders[j].get_d();
        if (taken[j] || (logs.target[j] != 0) != with_target || order > room) continue;
        taken[j] = true;
        orders_[level] = order;
        components_[level].push_back(j);
        if (level == depth && keyed_order_ * logs.orders[j].get_d() < 0x1p60)
          keyed_order_ *= logs.orders[j].get_d();
        if (with_target) target_level_ = std::min(target_level_, level);
      }
    }
  }
}

std::array<ListName, 2> TreePlan::children(const ListName& list) const {
  const unsigned level = list.level - 1;
  const unsigned right = blocks_.levels == 0 ? 0 : 2 * list.place + 1;
  return {{{level, list.weight / 2, list.has_target && level >= target_level_, 2 * list.place},
           {level, list.weight - list.weight / 2, false, right}}};
}

std::set<ListName> TreePlan::lists(unsigned level) const {
  if (level == depth_) return {root()};
  std::set<ListName> names;
  for (const ListName& parent : lists(level + 1))
    for (const ListName& child : children(parent)) names.insert(child);
  return names;
}

double TreePlan::pairs(const ListName& list) const {
  const auto [left, right] = children(list);
  return (left == right ? size(left) / 2 : size(left)) * size(right) / orders_[list.level];
}

double TreePlan::possible(const ListName& list) const {
  if (blocks_.levels > 0) {  // No two lists have a product in common, so no result repeats.
    double lifts = blocks_.variants;
    for (unsigned i = 0; list.level == 0 && i < list.weight; ++i) lifts *= blocks_.lifts;
    return list.level == 0 ? lifts : 1e100;
  }
  double count = products(bases_, list.weight);
  for (unsigned level = 1; level <= list.level; ++level) count /= orders_[level];
  return count;
}

double TreePlan::size(const ListName& list) const {
  if (list.level == 0 && possible(list) <= capacity_) return possible(list);
  return different(list.level == 0 ? capacity_ : std::min(capacity_, pairs(list)), possible(list));
}

std::size_t TreePlan::capacity(const ListName& list) const {
  // The piles of a join differ in size, and each gets the same share of the room.
  return std::size_t(blocks_.levels == 0 ? capacity_
                                         : std::min(capacity_, 1.25 * pairs(list) + 1000));
}

double TreePlan::expected(unsigned tries) const {
  if (blocks_.levels > 0) {
    const double shares = order(depth_ - 1) / (depth_ - 1 <= blocks_.levels ? blocks_.variants : 1);
    return different(tries, shares) * pairs(root());
  }
  return different(std::min<double>(tries, order(depth_ - 1)) * pairs(root()), possible(root()));
}

bool TreePlan::has_keys() const {
  return pairs(root()) * order(depth_) / keyed_order_ < std::max(2 * pairs(root()), 1e4);
}

// A pair or a key takes 8 bytes. During the last join, each list two levels down has two keys for
// each product, and each of the two joined lists has a key and an item of 12 bytes.
double TreePlan::bytes() const {
  if (blocks_.levels > 0) {
    double sum = 0;
    for (unsigned level = 0; level < depth_; ++level)
      for (const ListName& list : lists(level))
        sum += (level == 0 ? size(list) : double(capacity(list))) *
               ((level == 0 ? 2 * list.weight : 8) + (level + 1 == depth_   ? 8 + 12
                                                      : level + 2 == depth_ ? 16
                                                                            : 8));
    return sum;
  }
  double each = 16 * double(lists(depth_ - 2).size()) + 2 * (8 + 12);
  double leaves = 0;
  for (unsigned level = 1; level < depth_; ++level) each += 8 * double(lists(level).size());
  for (const ListName& leaf : lists(0))
    leaves += 2 * leaf.weight * std::min(capacity_, possible(leaf));
  return each * capacity_ + leaves;
}

// A join takes about this long for each product that it reads or writes, on the machine of
// performance.md, and a leaf for each base of each product.
double TreePlan::seconds(unsigned tries) const {
  constexpr double per_product = 12e-9;
  constexpr double per_base = 8e-9;
  constexpr double per_try = 1e-3;
  constexpr double per_byte = 1e-9;  // The system must zero each fresh page.
  double sum = tries * per_try + per_byte * bytes();
  for (const ListName& leaf : lists(0)) sum += per_base * leaf.weight * size(leaf);
  for (unsigned level = 1; level <= depth_; ++level) {
    for (const ListName& list : lists(level)) {
      const auto [left, right] = children(list);
      const double moved = size(left) + size(right) + (level < depth_ ? size(list) : 0);
      sum += per_product * moved * (level + 1 >= depth_ ? tries : 1.5);
    }
  }
  return sum;
}

}  // namespace quadinv
