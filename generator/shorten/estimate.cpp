#include "shorten/estimate.hpp"

namespace quadinv {

std::vector<Base> all_bases(const Problem& problem) {
  std::vector<Base> bases;
  offer_bases(problem, [&](const Base& base) {
    bases.push_back(base);
    return true;
  });
  return bases;
}

double products(std::size_t bases, unsigned weight) {
  double count = 1;
  for (unsigned i = 1; i <= weight; ++i) count = count * double(bases + i - 1) / i;
  return count;
}

unsigned estimated_length(const Problem& problem) {
  if (problem.n > max_short_n) return 0;
  double classes = problem.N().get_d() / problem.n;
  for (const PrimePower& prime : problem.factors.primes) classes *= 1 - 1 / prime.q.get_d();
  const auto bases = double(all_bases(problem).size());
  double count = 1;  // of the products of up to `length` bases
  for (unsigned length = 1; length < 1'000'000; ++length)
    if ((count *= (bases + length) / length) >= classes) return length;
  return 0;
}

}  // namespace quadinv
