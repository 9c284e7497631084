// The methods for S-boxes. Each takes a permutation and a degree, and returns a chain or the reason
// why it has none. docs/reference/sboxes.md has the mathematics.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "power/model/problem.hpp"
#include "sbox/chain.hpp"

namespace quadinv::sbox {

struct Task {
  Table table;
  unsigned degree = 2;  // the highest allowed
  Progress progress = [](const std::string&) {};
  unsigned effort = 1;
  bool is_subtask = false;  // Set within a larger search, which allows only a share of the effort.
  std::shared_ptr<Machine> machine = std::make_shared<Machine>();
  bool wants_alternatives = false;

  /// A cache of the chains that peeling has found so far, by table and degree.
  using Memo = std::map<std::pair<Table, unsigned>, std::vector<Chain>>;
  std::shared_ptr<Memo> memo = std::make_shared<Memo>();
};

struct Attempt {
  Chain chain;         // empty if the method has none
  std::string remark;  // what was recognised, or why there is no chain
  // It is proved that no chain is shorter, or, if `chain` is empty, that none exists.
  bool proved = false;
  std::vector<Chain> alternatives{};  // other chains of the same length
};

/// A single step, if the table's own degree is low enough.
Attempt low_degree(const Task& task);
/// A shortest chain for up to 4 bits, by exhaustive search.
Attempt four_bits(const Task& task);
/// The chain of x^d, if the table is that power map between affine maps.
Attempt power_map(const Task& task);
/// A chain from the table's structure: a direct sum, or layers that can be taken off its ends.
Attempt peel(const Task& task);
/// A very long chain of inversions, which exists for every table.
Attempt carlitz(const Task& task);

struct Method {
  std::string_view name;
  Attempt (*run)(const Task&);
  unsigned max_bits;
  bool last_resort = false;  // Its chains are too long to build, and only show that a chain exists.
};

/// All methods, in the order in which they are tried.
std::span<const Method> methods();

/// Lists the permutations of 4 bits whose output bits, and all sums of those, are among the given
/// functions. Of permutations that differ by a linear map of the output, only one is listed. A
/// function is given as the vector of its 16 values, and must be 0 at 0.
std::vector<Table> four_bit_permutations(const std::vector<Word>& functions);

/// A short chain of power maps for x^d, in the field of the least irreducible polynomial. It is
/// empty if power maps of that degree do not give x^d.
Chain power_chain(unsigned n, unsigned d, unsigned degree);

/// The exponents of the steps that power_chain() finds, for n up to 64.
std::vector<std::uint64_t> short_exponents(unsigned n, std::uint64_t d, unsigned degree);

}  // namespace quadinv::sbox
