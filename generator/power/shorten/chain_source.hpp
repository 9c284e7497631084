// Cubic chains of a given length, in any number, for any target.
//
// They come from a k-tree on the bases, or for an even n from one on the lifts (lifts.hpp) of
// chains for n/2. There the chain is cut into two or four blocks. The first is the target in the
// low half of N, and the others are 1, up to their signs. Each block comes in many variants, which
// the source for n/2 finds in the same way. Whichever plan is estimated to be the quickest is
// taken.
#pragma once

#include "power/shorten/lifts.hpp"
#include "power/shorten/tree.hpp"

namespace quadinv {

class ChainSource {
 public:
  /// The problem gives n, the factors, the bases and the machine. With `only_lifted`, every chain
  /// comes from the subfield.
  explicit ChainSource(Problem problem, bool only_lifted = false);

  /// About how many seconds one core needs for that many chains. It is huge if they are out of
  /// reach.
  double seconds(unsigned length, unsigned count) { return plan(length, count).seconds; }

  /// False if no chain of that length from this source is the target.
  [[nodiscard]] bool allows(const Integer& target, unsigned length) const;

  /// Up to that many chains for the target, which must lie in [0, N). No step is in one twice.
  std::vector<Steps> find(const Integer& target, unsigned length, unsigned count);

  /// These are null if n is odd or small, or if logarithms are out of reach.
  [[nodiscard]] Lifts* lifts() const { return lifts_.get(); }
  [[nodiscard]] ChainSource* half() const { return half_.get(); }
  [[nodiscard]] QuotientLogs* group() const { return group_.get(); }

 private:
  struct Plan {
    double seconds = 1e100;
    unsigned depth = 0;
    double capacity = 0;
    Blocks blocks;
    unsigned tries = 0;
  };

  struct Block {
    Integer product;
    std::vector<Steps> variants;
  };

  const Plan& plan(unsigned length, unsigned count);
  void consider(Plan& best, Plan plan, unsigned length, double wanted);
  /// The blocks, from left to right. It is empty if some block has no variant.
  std::vector<Block> find_blocks(const TreePlan& tree, const Integer& target);
  Leaf lifts_in(const ListName& leaf, const TreePlan& tree, const Block& block);

  Problem problem_;
  std::unique_ptr<QuotientLogs> group_;
  std::unique_ptr<Lifts> lifts_;
  std::unique_ptr<ChainSource> half_;
  BaseLogs own_;     // Its rows are filled when a tree needs them,
  BaseLogs lifted_;  // and so are these, which are in the high half.
  std::map<std::pair<unsigned, unsigned>, Plan> plans_;
  unsigned searches_ = 0;
};

}  // namespace quadinv
