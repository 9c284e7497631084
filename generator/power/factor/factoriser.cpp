#include "power/factor/factoriser.hpp"

#include <set>

#include "base/flint.hpp"
#include "base/mersenne.hpp"
#include "power/factor/cyclotomic.hpp"
#include "power/factor/table.hpp"

namespace quadinv {
namespace {

// A primality test takes a quarter of a second at the first size. The second is the largest prime
// that the verifier tests within its default limit.
constexpr unsigned known_prime_bits = 12'000;
constexpr unsigned searched_prime_bits = 45'000;

/// Moves the primes among split.composites to split.primes.
void sort_out_primes(Split& split) {
  std::erase_if(split.composites, [&](const Integer& piece) {
    const bool prime = bit_length(piece) <= known_prime_bits && is_prime_factor(piece);
    if (prime) split.primes.push_back(piece);
    return prime;
  });
}

Split split_without_search(unsigned d, const FactorSources& sources, std::size_t& helped) {
  const bool tabled = sources.table && d <= table_limit;
  const std::uint64_t trial_bound = std::min(std::uint64_t{d} << 14, std::uint64_t{1} << 32);
  Split split{{}, algebraic_pieces(d)};
  for (const Integer& q : tabled ? table_primes(d) : trial_divisors(d, trial_bound))
    split_by(split.composites, q);
  sort_out_primes(split);
  if (split.composites.empty()) return split;
  helped = sources.bag.split(split.composites, d);
  if (helped > 0) sort_out_primes(split);
  return split;
}

}  // namespace

bool Factoriser::is_past_search(const Factorisation& factors) {
  return std::ranges::any_of(factors.rest, [](const Unfactored& piece) {
    return bit_length(piece.cofactor) > searched_prime_bits;
  });
}

unsigned Factoriser::budget_for(unsigned d) const {
  const bool tabled = sources_.table && d <= table_limit;
  return sources_.budget.value_or(tabled ? 0 : FactorSources::default_budget);
}

std::string Factoriser::account_of_files(unsigned n) {
  if (sources_.given == 0) return "";
  std::size_t helped = 0;
  for (const unsigned d : divisors(n)) {
    known_split(d);
    helped += cache_for(d).helped;
  }
  return "the factor files gave " + std::to_string(sources_.given) +
         (sources_.given == 1 ? " integer" : " integers") + ", of which " + std::to_string(helped) +
         " helped" + (helped == 0 ? ", so no factor" : "") +
         (sources_.damage.empty() ? "" : ": " + sources_.damage);
}

Factoriser::CachedSplit& Factoriser::cache_for(unsigned d) {
  const std::scoped_lock lock(mutex_);
  return cyclotomics_[d];
}

const Split& Factoriser::known_split(unsigned d) {
  CachedSplit& cached = cache_for(d);
  std::call_once(cached.known_once,
                 [&] { cached.known = split_without_search(d, sources_, cached.helped); });
  return cached.known;
}

const Split& Factoriser::searched_split(unsigned d) {
  const Split& known = known_split(d);
  if (budget_for(d) == 0) return known;
  CachedSplit& cached = cache_for(d);
  std::call_once(cached.searched_once, [&] {
    Split& all = cached.searched = {known.primes, {}};
    for (const Integer& piece : known.composites)
      all.add(bit_length(piece) <= searched_prime_bits ? factor_by_ecm(piece, d, budget_for(d))
                                                       : Split{{}, {piece}});
  });
  return cached.searched;
}

// For a prime p of 2^n - 1, p - 1 often shares large factors with a smaller 2^d - 1.
const Split& Factoriser::factor_predecessor(const Integer& p) {
  std::unique_lock lock(mutex_);
  CachedSplit& cached = predecessors_[p];
  lock.unlock();
  std::call_once(cached.searched_once, [&] {
    Vector pieces{p - 1};
    for (unsigned d = 20; d <= bit_length(p) + 1 && bit_length(p) > 64; ++d)
      if (bit_length(gcd(p - 1, mersenne_number(d))) > 16)
        for (const Integer& q : known_split(d).primes) split_by(pieces, q);
    for (const Integer& q : sources_.table ? table_predecessor_primes() : Vector())
      split_by(pieces, q);
    sources_.bag.split(pieces);
    for (const Integer& piece : pieces)
      cached.searched.add(factor_by_ecm(piece, 1, predecessor_budget()));
  });
  return cached.searched;
}

Factorisation Factoriser::assemble(unsigned n, const Split& (Factoriser::*split_of)(unsigned),
                                   const Progress& progress) {
  Factorisation factors;
  std::set<Integer> primes;
  for (const unsigned d : divisors(n)) {
    if (progress) progress("factoring Phi_" + std::to_string(d) + "(2)");
    const Split& split = (this->*split_of)(d);
    primes.insert(split.primes.begin(), split.primes.end());
    for (Integer cofactor : split.composites) {
      for (const Integer& q : split.primes) remove_factor(cofactor, q);
      if (cofactor != 1) factors.rest.push_back({d, cofactor});
    }
  }
  Integer N = mersenne_number(n);
  for (const Integer& q : primes) factors.primes.push_back({q, remove_factor(N, q)});
  return factors;
}

}  // namespace quadinv
