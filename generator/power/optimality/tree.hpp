// The tree of branch and bound, written down with the reason for each bound. Its forms are the
// coordinates in a reduced basis of the lattice of relations.
#pragma once

#include "base/atomic_file.hpp"
#include "power/optimality/characters.hpp"
#include "power/request/lists.hpp"
#include "power/shorten/simplex.hpp"

namespace quadinv::optimality {

/// The tree down to a depth, and below it what belongs to the shard. By default that is all.
struct TreePart {
  Shard shard;
  std::size_t depth = 0;
};

class Tree {
 public:
  /// For products of up to `most` bases. Nothing if the numbers are too large for the search.
  static std::optional<Tree> make(const Problem& problem, const Characters& characters, long most);

  /// From a sample of each level. It stops early once it is past `enough`.
  double estimate_nodes(double enough, std::size_t sample_size = small_sample);
  static constexpr std::size_t small_sample = 300;

  /// Where to split the tree into so many parts, after an estimate.
  [[nodiscard]] std::size_t depth_for_parts(unsigned count) const;

  /// Writes the forms and the nodes, after an estimate. If it comes upon exponents that satisfy all
  /// the congruences, it stops and returns them.
  [[nodiscard]] std::optional<std::vector<long>> write(const Problem& problem, const Sink& sink,
                                                       const TreePart& part = {}) const;

 private:
  class Walk;

  Tree(Coset coset, Simplex simplex) : coset_(std::move(coset)), simplex_(std::move(simplex)) {}

  Coset coset_;
  Simplex simplex_;
  std::string forms_;
  std::vector<long> offsets_;   // by depth: each form less its coordinate
  std::vector<double> widths_;  // by depth: about how many nodes there are
};

}  // namespace quadinv::optimality
