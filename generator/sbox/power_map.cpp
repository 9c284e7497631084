// A power map between affine maps takes the chain of its exponent.
#include <numeric>

#include "sbox/equivalence.hpp"
#include "sbox/methods.hpp"

namespace quadinv::sbox {
namespace {

/// How often each output difference follows the input difference a, sorted. For a power map
/// between affine maps that is the same for every a, and the same as without them.
Table difference_counts(const Table& table, Word a) {
  Table counts(table.size());
  for (Word x = 0; x < table.size(); ++x) ++counts[table[x] ^ table[x ^ a]];
  std::ranges::sort(counts);
  return counts;
}

bool is_least_of_class(unsigned d, unsigned N) {
  unsigned conjugate = 2 * d % N;
  while (conjugate > d) conjugate = 2 * conjugate % N;
  return conjugate == d;
}

}  // namespace

Attempt power_map(const Task& task) {
  const unsigned n = bits_of(task.table);
  const unsigned N = (1U << n) - 1;
  const gf2::Field field(gf2::least_polynomial(n));
  const Table counts = difference_counts(task.table, 1);
  const int weight = int(degree(task.table));
  bool is_uniform = true;
  for (Word a = 2; a <= N && is_uniform; ++a)
    is_uniform = difference_counts(task.table, a) == counts;
  for (unsigned d = 1; d < N && is_uniform; d += 2) {
    if (std::popcount(d) != weight || std::gcd(d, N) != 1 || !is_least_of_class(d, N) ||
        difference_counts(field.power_table(d), 1) != counts)
      continue;
    task.progress("comparing with x^" + std::to_string(d));
    const std::optional<AffineEquivalence> equivalence =
        find_affine_equivalence(task.table, field, d);
    if (!equivalence) continue;
    const std::string remark =
        "affine equivalent to x^" + std::to_string(d) + (d == N / 2 ? ", the inverse" : "");
    Chain chain = power_chain(n, d, task.degree);
    if (chain.empty())
      return {{}, "it is " + remark + ", which power maps of this degree do not give"};
    chain.insert(chain.begin(), equivalence->before);
    chain.push_back(equivalence->after);
    return {chain, remark};
  }
  return {{}, "it was not recognised as a power map between affine maps"};
}

}  // namespace quadinv::sbox
