// Lifts a chain for n/2 by a lattice.
//
// Each step of a chain for an e-th root of the target is taken e times, and a lattice decides how
// often each of its lifts (lifts.hpp) is used. Those counts add up to e, so a step with four lifts
// gives the lattice three dimensions. Where the target has no e-th root in the low half of N, a few
// single steps are divided out first.
#pragma once

#include <random>

#include "power/shorten/chain_source.hpp"

namespace quadinv {

class LiftLattice {
 public:
  /// The source must have lifts, and its half a group.
  LiftLattice(const Problem& problem, ChainSource& source);

  /// A chain of fewer steps than `to_beat`, if that many seconds of one core find one.
  std::optional<Steps> search(unsigned to_beat, double seconds);

 private:
  /// In the low half, the target is the product of the single steps and of value^e.
  struct Root {
    unsigned e = 0;
    Integer value;
    Steps singles;
  };

  /// A root, and the length of a chain for it.
  struct Shape {
    const Root* root = nullptr;
    Integer value;  // that of the root, or for an even e its negative
    unsigned steps = 0;
    double merit = 0;
    unsigned chains = 0;
    unsigned tries = 0;

    [[nodiscard]] unsigned length() const {
      return root->e * steps + unsigned(root->singles.size());
    }
  };

  std::optional<Root> find_root(unsigned e);
  /// Those that are worth a try, the shortest first.
  std::vector<Shape> shapes(double seconds);
  std::optional<Steps> try_shape(const Shape& shape);
  std::optional<Steps> lift(const Root& root, const Steps& chain);

  const Problem& problem_;
  Lifts& lifts_;
  ChainSource& half_;
  Integer target_;
  std::mt19937_64 random_{1};
  std::vector<Root> roots_;
};

}  // namespace quadinv
