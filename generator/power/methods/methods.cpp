#include "power/methods/methods.hpp"

#include <array>
#include <set>

#include "power/shorten/exhaustive.hpp"
#include "power/shorten/lattice.hpp"
#include "power/shorten/searches.hpp"

namespace quadinv {
namespace {

/// Catches a target that is a product of a few bases, before any logarithm is taken.
Outcome glance(const Problem& problem) {
  if (problem.is_inverse() || !problem.bases.empty())
    return Refusal{Refusal::not_applicable, "for the inverse or given bases it needs --short"};
  return quick_search(problem);
}

constexpr std::array ordinary{
    Method{"small-modulus", small_modulus, false},
    Method{"legendre", legendre, true},
    Method{"sylow", sylow, true},
    Method{"exhaustive", glance, false, Search::exact},
    Method{"telescope", telescope, false},
    Method{"lift", lift, true},
    Method{"jacobi", jacobi_symbol, true},
    Method{"logarithm", logarithm, true},
};

constexpr std::array shortening{
    Method{"small-modulus", small_modulus, false},
    Method{"exhaustive", quick_search, false, Search::exact},
    Method{"telescope", telescope, false},
    Method{"doubling", doubling, false, Search::heuristic},
    Method{"jacobi", jacobi_symbol, true},
    Method{"subfield", subfield, true, Search::heuristic},
    Method{"lattice", lattice, true, Search::heuristic},
    Method{"exhaustive", sliced_meeting, true, Search::exact},
    Method{"exhaustive", branch_and_bound, true, Search::exact},
    Method{"k-tree", k_tree, true, Search::heuristic},
    Method{"exhaustive", deep_search, false, Search::exact},
};

}  // namespace

std::span<const Method> methods(bool shortest) {
  return shortest ? std::span<const Method>(shortening) : std::span<const Method>(ordinary);
}

const Method* find_method(std::string_view name, bool shortest) {
  const std::span<const Method> table = methods(shortest);
  const auto found = std::ranges::find(table, name, &Method::name);
  return found == table.end() ? nullptr : &*found;
}

std::string method_names() {
  std::set<std::string_view> names;
  for (const bool shortest : {false, true})
    for (const Method& method : methods(shortest)) names.insert(method.name);
  std::string list;
  for (const std::string_view name : names) list.append(list.empty() ? "" : ", ").append(name);
  return list;
}

}  // namespace quadinv
