// The methods for power maps. Each takes a problem, and returns a result or the reason why it does
// not apply. docs/reference/methods.md has the mathematics.
#pragma once

#include <span>
#include <string_view>

#include "power/model/problem.hpp"

namespace quadinv {

Outcome small_modulus(const Problem& problem);
Outcome jacobi_symbol(const Problem& problem);
Outcome legendre(const Problem& problem);
Outcome sylow(const Problem& problem);
Outcome telescope(const Problem& problem);
Outcome lift(const Problem& problem);
/// Turns a quadratic chain for the inverse at n/2 into a cubic chain of the same length.
Outcome doubling(const Problem& problem);
Outcome logarithm(const Problem& problem);

/// Whether a method looks for a short chain, and whether it proves that none is shorter.
enum class Search { none, heuristic, exact };

struct Method {
  std::string_view name;
  Outcome (*run)(const Problem&);
  bool uses_factors;
  Search search = Search::none;
};

/// The methods for ordinary or for short chains, in the order in which they are tried.
std::span<const Method> methods(bool shortest);

/// The first method of that name in methods(shortest), or null.
const Method* find_method(std::string_view name, bool shortest);

/// The label of a search that saw only some of the bases of its degree.
inline std::string restricted_label(const std::string& name) { return name + "-restricted"; }
inline std::string unrestricted_label(const std::string& label) {
  return label.substr(0, label.find(restricted_label("")));
}

/// The names of all methods, joined by commas.
std::string method_names();

}  // namespace quadinv
