#include "power/logarithm/unit_group.hpp"

#include <set>
#include <span>

#include "power/factor/ecm.hpp"

namespace quadinv {
namespace {

constexpr unsigned easy_walk_bits = 40;  // above, index calculus is faster where it applies
constexpr unsigned max_walk_bits = 48;
constexpr double order_budget = 2;  // for factoring q - 1; see factor_by_ecm

}  // namespace

UnitGroup::UnitGroup(const Problem& problem)
    : problem_(problem),
      known_(problem.known_logarithms && problem.factors.complete()
                 ? problem.known_logarithms
                 : std::make_shared<KnownLogarithms>()) {
  for (const PrimePower& prime : std::span(problem.factors.primes).subspan(groups_.size())) {
    problem_.progress("factoring q - 1 at " + std::to_string(bit_length(prime.q)) + " bits");
    const Integer order = power(prime.q, prime.power - 1) * (prime.q - 1);
    plan(prime, factor_by_ecm(order, 1, order_budget).primes);
  }
  note_sizes();
}

UnitGroup::UnitGroup(const Problem& problem, const PrimePower& prime, const Vector& primes_of_order)
    : problem_(problem), known_(std::make_shared<KnownLogarithms>()) {
  plan(prime, primes_of_order);
  note_sizes();
}

void UnitGroup::plan(const PrimePower& prime, const Vector& primes_of_order) {
  Cyclic& group = groups_.emplace_back();
  group.q = prime.q;
  group.modulus = power(prime.q, prime.power);
  group.order = group.modulus / prime.q * (prime.q - 1);
  const bool sievable = prime.power == 1 && bit_length(prime.q) <= problem_.log_bits;
  const unsigned walk_bits = sievable ? easy_walk_bits : max_walk_bits;
  Integer large = group.order;
  for (const Integer& l : std::set(primes_of_order.begin(), primes_of_order.end())) {
    if (bit_length(l) > walk_bits) continue;
    group.small_primes.push_back(l.get_ui());
    remove_factor(large, l);
  }
  (sievable ? group.hard : group.left_out) = large;
}

void UnitGroup::note_sizes() {
  for (const Cyclic& group : groups_) {
    moduli_.emplace_back(group.order / group.left_out);
    multiplier_ = lcm(multiplier_, group.left_out);
  }
}

std::optional<Refusal> UnitGroup::prepare(unsigned count) {
  for (const Cyclic& group : groups_) {
    const Integer solved = group.order / group.left_out;
    if (power_mod(problem_.target, solved, group.modulus) == 1 && gcd(solved, multiplier_) == 1)
      continue;
    return Refusal{Refusal::over_budget,
                   "out of budget: the chain needs logarithms mod a "
                   "prime of " +
                       std::to_string(bit_length(group.q)) + " bits, and --log-bits is " +
                       std::to_string(problem_.log_bits) + " (at most " +
                       std::to_string(max_log_bits) + ")"};
  }
  for (Cyclic& group : groups_) {
    if (!group.sylow_logs.empty()) continue;  // An earlier target has prepared it.
    problem_.progress("logarithms at " + std::to_string(bit_length(group.q)) + " bits");
    for (const std::uint64_t l : group.small_primes)
      group.sylow_logs.emplace_back(group.modulus, group.order, l, count);
    if (group.hard != 1)
      group.index_calculus.emplace(group.q, group.hard, problem_.progress, problem_.machine);
  }
  return std::nullopt;
}

Vector UnitGroup::logs(const Integer& x) { return logs_of_all({x})[0]; }

// Each factor of an order is embedded by its cofactor, which makes the sum an isomorphism.
Matrix UnitGroup::logs_of_all(const Vector& values) {
  Matrix rows(values.size(), Vector(groups_.size()));
  // A walk learns from those before it, so the walks of one prime stay on one thread.
  problem_.progress("logarithms of " + std::to_string(values.size()) + " bases");
  problem_.machine->for_each(groups_.size(), [&](std::size_t j) {
    for (SylowLogs& sylow : groups_[j].sylow_logs)
      for (std::size_t i = 0; i < values.size(); ++i)
        if (!groups_[j].known.contains(values[i]))
          rows[i][j] += sylow.log(values[i]) * (moduli_[j] / sylow.size());
  });
  problem_.machine->for_each(values.size(), [&](std::size_t i) {
    problem_.progress("logarithms of base " + std::to_string(i + 1) + " of " +
                      std::to_string(values.size()));
    for (std::size_t j = 0; j < groups_.size(); ++j) {
      const Cyclic& group = groups_[j];
      if (const auto known = group.known.find(values[i]); known != group.known.end())
        rows[i][j] = known->second;
      else if (group.index_calculus)
        rows[i][j] += group.index_calculus->log(values[i]) * (moduli_[j] / group.hard);
      rows[i][j] %= moduli_[j];
    }
  });
  for (std::size_t j = 0; j < groups_.size() && known_ == problem_.known_logarithms; ++j)
    for (std::size_t i = 0; i < values.size(); ++i) groups_[j].known[values[i]] = rows[i][j];
  return rows;
}

Vector UnitGroup::small_primes() const {
  std::set<unsigned long> primes;
  for (const Cyclic& group : groups_)
    primes.insert(group.small_primes.begin(), group.small_primes.end());
  return {primes.begin(), primes.end()};
}

Vector UnitGroup::target_logs() {
  Vector row = logs(mod(problem_.target, problem_.N()));
  for (std::size_t j = 0; j < row.size(); ++j)
    row[j] = row[j] * inverse_mod(multiplier_, moduli_[j]) % moduli_[j];
  return row;
}

}  // namespace quadinv
