// The units modulo each prime power of N form a cyclic group. A generator of that group is built
// from one element for each prime l of the group's order: the element generates the subgroup whose
// order is a power of l, and is 1 in all earlier groups. If l divides only one of the orders, a
// power of one base will do. Otherwise it takes logarithms, but only in those subgroups.
#include "power/request/every_unit.hpp"

#include "base/congruences.hpp"
#include "base/error.hpp"
#include "base/flint.hpp"
#include "power/logarithm/pohlig_hellman.hpp"
#include "power/methods/methods.hpp"

namespace quadinv {
namespace {

constexpr unsigned max_shared_prime_bits = 52;  // A logarithm then takes about a minute.
constexpr unsigned max_impossible_target = 10'000;

/// Adds p to `roots`, and likewise each prime of p - 1, with its least primitive root.
void add_proof_of_prime(const Integer& p, const Problem& problem, Factoriser& factoriser,
                        std::map<Integer, Integer>& roots) {
  if (roots.contains(p)) return;
  if (bit_length(p) > 64)
    problem.progress("factoring p - 1 at " + std::to_string(bit_length(p)) + " bits");
  const Split& split = factoriser.factor_predecessor(p);
  if (!split.composites.empty())
    throw Rejection("out of budget: it needs the factors of " + split.composites[0].get_str() +
                    ", which divides p - 1 for a prime p of " + std::to_string(p.get_str().size()) +
                    " digits; supply them with --factors PATH, or raise --factor-budget from " +
                    std::to_string(factoriser.predecessor_budget()));
  for (const Integer& l : split.primes) add_proof_of_prime(l, problem, factoriser, roots);
  Integer root = 1;
  while (!has_order(root, p - 1, p, split.primes)) ++root;
  roots[p] = root;
}

/// The groups whose order the prime l divides, and for each a product of bases. Raised to a number
/// that removes the other primes, that product is the element for l of the group's generator.
using Elements = std::map<std::size_t, Exponents>;

/// Offers the Frobenius map, and then the other bases, for as long as `take` returns true.
template <class Take>
void offer_all_bases(const Problem& problem, Take take) {
  if (take(Base{})) offer_bases(problem, take);
}

Elements element_of_one_group(const Problem& problem, const Integer& l, std::size_t group) {
  const PrimePower& prime = problem.factors.primes[group];
  Elements found;
  offer_all_bases(problem, [&](const Base& base) {
    if (power_mod(base.value(), count_of_units(prime) / l, power(prime.q, prime.power)) != 1)
      found[group][base] = 1;
    return found.empty();
  });
  return found;
}

/// The Howell form of [logarithms | identity] is triangular, as the generators must be.
Elements elements_of_several_groups(const Problem& problem, const Integer& l,
                                    const std::vector<std::size_t>& groups) {
  if (bit_length(l) > max_shared_prime_bits)
    throw Rejection("out of budget: it needs logarithms in a group of order " + l.get_str());
  if (bit_length(l) > 30)
    problem.progress("logarithms at " + std::to_string(bit_length(l)) + " bits");
  std::vector<SylowLogs> logs;
  Vector sizes;
  for (const std::size_t group : groups) {
    const PrimePower& prime = problem.factors.primes[group];
    sizes.push_back(logs.emplace_back(power(prime.q, prime.power), count_of_units(prime),
                                      l.get_ui(), groups.size() + 1)
                        .size());
  }
  const Integer largest = std::ranges::max(sizes);
  Span modulo_l(Vector(groups.size(), l));  // Rows that span all mod l span all mod its powers.
  std::vector<Base> bases;
  Matrix rows;
  offer_all_bases(problem, [&](const Base& base) {
    Vector row;
    for (SylowLogs& one : logs) row.push_back(one.log(base.value()));
    if (!modulo_l.add(row)) return true;
    for (std::size_t j = 0; j < groups.size(); ++j) row[j] *= largest / sizes[j];
    row.resize(2 * groups.size());
    row[groups.size() + bases.size()] = 1;
    bases.push_back(base);
    rows.push_back(row);
    return bases.size() < groups.size();
  });
  if (bases.size() < groups.size()) return {};
  const Matrix form = howell_form(rows, 2 * groups.size(), largest);
  Elements found;
  for (std::size_t j = 0; j < groups.size(); ++j)
    for (std::size_t i = 0; i < bases.size(); ++i)
      found[groups[j]][bases[i]] = form[j][groups.size() + i];
  return found;
}

/// Fills in the generators. Returns false if the bases of the problem's degree are too few.
bool find_generators(const Problem& problem, AllPowers& claim) {
  const std::vector<PrimePower>& primes = problem.factors.primes;
  Vector exponent;  // of the product of the groups up to each: every unit to this power is 1 there
  for (const PrimePower& prime : primes)
    exponent.push_back(lcm(exponent.empty() ? 1 : exponent.back(), count_of_units(prime)));
  std::vector<Exponents> words(primes.size());
  for (const auto& [l, root] : claim.primes) {
    std::vector<std::size_t> groups;
    for (std::size_t j = 0; j < primes.size(); ++j)
      if (divides(l, count_of_units(primes[j]))) groups.push_back(j);
    if (groups.empty()) continue;
    const Elements elements = groups.size() == 1 ? element_of_one_group(problem, l, groups[0])
                                                 : elements_of_several_groups(problem, l, groups);
    if (elements.empty()) return false;
    for (const auto& [j, word] : elements)
      for (const auto& [base, e] : word)
        words[j][base] =
            mod(words[j][base] + e * (exponent[j] / part_at(l, exponent[j])), exponent[j]);
  }
  for (std::size_t j = 0; j < primes.size(); ++j)
    claim.generators.push_back({primes[j], to_terms(words[j], problem.n)});
  return true;
}

/// The inverse where 4 divides n, and otherwise the least exponent that a Jacobi symbol rules out.
std::optional<Certificate> impossible_target(Problem problem, Factoriser& factoriser) {
  problem.degree = 2;
  if (problem.n % 4 == 0) return solve(problem, Request(), factoriser);
  for (problem.target = 3; problem.target < max_impossible_target; problem.target += 2) {
    if (gcd(problem.target, problem.N()) != 1) continue;
    if (std::holds_alternative<Impossibility>(jacobi_symbol(problem)))
      return solve(problem, Request(), factoriser);
  }
  return std::nullopt;
}

}  // namespace

std::variant<AllPowers, Certificate> settle_all_powers(Problem problem, Factoriser& factoriser) {
  const unsigned highest = problem.degree;
  problem.factors = factoriser.known(problem.n, problem.progress);
  // Quadratics are known to fail where n/2 is even or has a square factor. That needs no factors.
  const auto has_square = [&](unsigned p) { return problem.n % (p * p) == 0; };
  const bool is_hopeless =
      problem.n % 2 == 0 && std::ranges::any_of(prime_divisors(problem.n), has_square);
  if (highest == 2 && is_hopeless)
    if (std::optional<Certificate> proof = impossible_target(problem, factoriser)) return *proof;

  const bool may_complete = !Factoriser::is_past_search(problem.factors);
  if (!problem.factors.complete() && may_complete)
    problem.factors = factoriser.search(problem.n, problem.progress);
  if (!problem.factors.complete())
    throw Rejection(factors_needed(problem).reason + "; supply them with --factors PATH" +
                    (may_complete ? ", or raise --factor-budget" : ""));
  std::map<Integer, Integer> roots;
  for (const PrimePower& prime : problem.factors.primes)
    add_proof_of_prime(prime.q, problem, factoriser, roots);
  AllPowers claim{problem.n, 2, "sylow", {}, {}};
  for (const auto& [p, root] : roots) claim.primes.push_back({p, root});
  for (; claim.degree <= highest; ++claim.degree) {
    problem.degree = claim.degree;
    if (!find_generators(problem, claim)) continue;
    check_claim(claim);
    return claim;
  }
  if (highest == 2)
    if (std::optional<Certificate> proof = impossible_target(problem, factoriser)) return *proof;
  throw Rejection(
      "some power permutations have no decomposition, but no certificate of that was found");
}

}  // namespace quadinv
