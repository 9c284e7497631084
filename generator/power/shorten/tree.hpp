// Wagner's k-tree algorithm; tree_plan.hpp explains the lists and their levels.
#pragma once

#include "power/shorten/big_vector.hpp"
#include "power/shorten/tree_plan.hpp"

namespace quadinv {

/// A list of level 0. Each product is as many indices of BaseLogs::rows as the list has weight.
struct Leaf {
  BigVector<std::uint16_t> indices;
  // If there are any of these, the products come in as many runs of equal size, and each run has
  // its own logarithm added.
  Matrix offsets;
};

struct TreeSearch {
  const Problem& problem;
  const BaseLogs& logs;
  const TreePlan& plan;
  std::string name;  // for the status line
  unsigned tries = 0;
  unsigned seed = 1;
  /// Makes the lists of level 0. If it is not set, they hold any products of their weight.
  std::function<Leaf(const ListName&)> make_leaf{};

  /// Offers `take` the indices of each product that may be the target, until it returns false. Keys
  /// may omit components, so it must check them.
  void run(const std::function<bool(const std::vector<unsigned>&)>& take) const;
};

}  // namespace quadinv
