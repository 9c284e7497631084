// The shape of a k-tree, and how many solutions a count of products expects from it.
//
// A list of level 0 holds products of a few bases, and that number is its weight. A list of level i
// holds products of pairs from two lists of level i - 1, whose weights differ by at most one
// (Minder and Sinclair). Each level has some components of the group (logs.hpp), and keeps only the
// pairs whose logarithm is 0 in those. One list of each level instead keeps the pairs that agree
// with the target there. Lists with equal names are equal and are made only once, so a level has at
// most three.
//
// For lifting (chain_source.hpp) the chain is cut into blocks, and each list lies within one block
// or consists of whole blocks. A block comes in several variants, and each step of a variant has a
// few lifts. The number of the variant is one more component at each level within a block, so that
// only pieces of the same variant are joined.
#pragma once

#include <set>

#include "power/shorten/logs.hpp"

namespace quadinv {

struct ListName {
  unsigned level = 0;
  unsigned weight = 0;
  bool has_target = false;
  unsigned place = 0;  // from the left, in a tree of blocks

  auto operator<=>(const ListName&) const = default;  // NOLINT(modernize-use-nullptr): false alarm
};

struct Blocks {
  unsigned levels = 0;  // The lists up to this level lie within one block. 0 means no blocks.
  unsigned variants = 1;
  unsigned lifts = 0;  // of each step
};

class TreePlan {
 public:
  /// For a depth of at least 2, and lists of up to `capacity` products. The component that numbers
  /// the variants at level i is the i-th after those of `logs`.
  TreePlan(const BaseLogs& logs, unsigned length, unsigned depth, double capacity,
           Blocks blocks = {});

  /// The list of the last level, whose products are the target. Its two children are made anew in
  /// each try, with the target split between them in another way.
  [[nodiscard]] ListName root() const { return {depth_, length_, true}; }
  /// The two lists of the level below whose join is this list.
  [[nodiscard]] std::array<ListName, 2> children(const ListName& list) const;
  /// The different lists of a level.
  [[nodiscard]] std::set<ListName> lists(unsigned level) const;
  /// The indices of the components that the level matches, and the product of their orders.
  [[nodiscard]] const std::vector<std::size_t>& components(unsigned level) const {
    return components_[level];
  }
  [[nodiscard]] double order(unsigned level) const { return orders_[level]; }
  [[nodiscard]] std::size_t capacity() const { return std::size_t(capacity_); }
  /// The room that this list gets.
  [[nodiscard]] std::size_t capacity(const ListName& list) const;
  [[nodiscard]] const Blocks& blocks() const { return blocks_; }

  /// The expected number of different solutions in that many tries.
  [[nodiscard]] double expected(unsigned tries) const;
  /// Whether keys can hold so much of the last level that few false pairs pass.
  [[nodiscard]] bool has_keys() const;
  /// The memory that the tree needs.
  [[nodiscard]] double bytes() const;
  /// About how many seconds one core needs for the tree, with that many tries.
  [[nodiscard]] double seconds(unsigned tries) const;

 private:
  /// The expected number of pairs that the join for this list finds.
  [[nodiscard]] double pairs(const ListName& list) const;
  /// The expected number of different products that could be in this list.
  [[nodiscard]] double possible(const ListName& list) const;
  /// The expected number of different products that are in this list.
  [[nodiscard]] double size(const ListName& list) const;

  std::size_t bases_;
  unsigned length_;
  unsigned depth_;
  double capacity_;
  Blocks blocks_;
  unsigned target_level_;  // The target is 0 in the components of all lower levels.
  std::vector<std::vector<std::size_t>> components_;
  std::vector<double> orders_;
  double keyed_order_ = 1;  // of those components of the last level that fit into a key
};

}  // namespace quadinv
