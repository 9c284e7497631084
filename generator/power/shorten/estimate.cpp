#include "power/shorten/estimate.hpp"

namespace quadinv {

std::vector<Base> all_bases(const Problem& problem) {
  std::vector<Base> bases;
  offer_bases(problem, [&](const Base& base) {
    bases.push_back(base);
    return true;
  });
  return bases;
}

std::optional<Decomposition> without_steps(const Problem& problem) {
  if (problem.n > max_short_n) return std::nullopt;
  return with_frobenius({}, problem.n, problem.target);
}

void explain_ruled_out(const Problem& problem, const std::string& search, long first_open,
                       const std::string& counts) {
  if (problem.explain == nullptr || first_open == 0) return;
  *problem.explain << search << " rules out "
                   << (first_open == 1 ? "length 0"
                                       : "lengths 0 to " + std::to_string(first_open - 1))
                   << " (" << counts << ").\n";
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
