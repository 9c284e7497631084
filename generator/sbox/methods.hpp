// The methods for S-boxes. Each is a function from a permutation and a degree to a chain, or to the
// reason why it has none. docs/reference/sboxes.md has the mathematics.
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
  bool is_part = false;  // of a larger search, which gives it a share of the effort
  std::shared_ptr<Machine> machine = std::make_shared<Machine>();
  bool wants_alternatives = false;

  /// The chains that peeling has found so far, by table and degree.
  using Memo = std::map<std::pair<Table, unsigned>, std::vector<Chain>>;
  std::shared_ptr<Memo> memo = std::make_shared<Memo>();
};

struct Attempt {
  Chain chain;                        // empty if the method has none
  std::string remark;                 // what was recognised, or why there is no chain
  bool proved = false;                // No chain is shorter; or if there is none, none exists.
  std::vector<Chain> alternatives{};  // other chains of the same length
};

Attempt low_degree(const Task& task);
Attempt four_bits(const Task& task);
Attempt power_map(const Task& task);
Attempt peel(const Task& task);
Attempt carlitz(const Task& task);

struct Method {
  std::string_view name;
  Attempt (*run)(const Task&);
  unsigned max_bits;
  bool last_resort = false;  // Its chains show existence, and are too long to build.
};

/// In the order in which they are tried.
std::span<const Method> methods();

/// The permutations of 4 bits whose output bits, and all their sums, are among these functions: one
/// for each space of output bits. A function is the vector of its 16 values, and is 0 at 0.
std::vector<Table> four_bit_permutations(const std::vector<Word>& functions);

/// The steps of x^d in the field of the least polynomial, as few as the short search finds. Empty
/// if power maps of that degree do not give it.
Chain power_chain(unsigned n, unsigned d, unsigned degree);

/// The exponents of those steps, for n up to 64.
std::vector<std::uint64_t> short_exponents(unsigned n, std::uint64_t d, unsigned degree);

}  // namespace quadinv::sbox
