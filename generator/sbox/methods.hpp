// The methods for S-boxes. Each is a function from a permutation and a degree to a chain, or to the
// reason why it has none. docs/sboxes.md has the mathematics.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "model/problem.hpp"
#include "sbox/table.hpp"

namespace quadinv::sbox {

struct Task {
  Table table;
  unsigned degree = 2;  // the highest allowed
  Progress progress = [](const std::string&) {};
};

struct Finding {
  Chain chain;          // empty if the method has none
  std::string remark;   // what was recognised, or why there is no chain
  bool proved = false;  // No chain is shorter; or if there is none, none exists.
};

Finding low_degree(const Task& task);
Finding four_bits(const Task& task);
Finding power_map(const Task& task);
Finding carlitz(const Task& task);

struct Method {
  std::string_view name;
  Finding (*run)(const Task&);
  unsigned max_bits;
  bool last_resort = false;  // Its chains show existence, and are too long to build.
};

/// In the order in which they are tried.
std::span<const Method> methods();

/// The steps of x^d in the field of the least polynomial, as few as the short search finds. Empty
/// if power maps of that degree do not give it.
Chain power_chain(unsigned n, unsigned d, unsigned degree);

}  // namespace quadinv::sbox
