// What a node means: an integer, or a product of bases. All of these throw Unreadable.
#pragma once

#include "import/formula/syntax.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv {

class Meaning {
 public:
  /// n is 0 while it is unknown.
  explicit Meaning(unsigned n) : n_(n) {}

  /// Exact arithmetic, in which n and N = 2^n - 1 may occur.
  Integer integer(const Node& node);

  /// The same for a target, which may also be a fraction mod N, or the exponent of a map x^d.
  Integer residue(const Node& node);

  Decomposition product(const Node& node);

 private:
  Decomposition factors(const Node& node);
  Decomposition composed(const Node& node);
  Decomposition base(const Node& node, std::vector<unsigned long> bits);
  Decomposition raised(Decomposition terms, const Node& exponent);
  unsigned long summand(const Node& node);
  Integer sized(const Node& node, Integer x);

  unsigned n_;
  std::size_t bits_ = 0;  // of all numbers made so far
};

/// How much a side looks like the product rather than the target.
int product_rank(const Node& node);

/// Whether the node is a map of x.
bool is_map(const Node& node);

}  // namespace quadinv
