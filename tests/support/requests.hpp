// Shorthands for the tests that go from a request to a verdict.
#pragma once

#include <bit>
#include <numeric>
#include <random>

#include "base/error.hpp"
#include "catch.hpp"
#include "power/certificate/writer.hpp"
#include "power/request/solve.hpp"
#include "verdict.hpp"

namespace quadinv {

inline Certificate generate(unsigned n, const Request& request = {}) {
  Factoriser factoriser;
  return solve(pose(n, request), request, factoriser);
}

inline Request short_request(unsigned degree = 0, const std::string& target = "-1") {
  Request request;
  request.target = Target(target);
  request.degree = degree;
  request.shortest = true;
  return request;
}

inline void expect_verified(const Certificate& certificate) {
  const std::string json = to_json(certificate);
  CAPTURE(json);
  CHECK(verifier::check(json).statement.starts_with("n = " + std::to_string(certificate.n) + ","));
}

inline unsigned random_unit(unsigned n, std::mt19937& random) {
  const unsigned N = (1U << n) - 1;
  while (true)
    if (const unsigned d = random() % N; std::gcd(d, N) == 1) return d;
}

/// For each residue mod 2^n - 1, the fewest of these steps that reach it from a power of 2, or -1.
inline std::vector<int> distances(unsigned n, const std::vector<unsigned>& steps) {
  const unsigned N = (1U << n) - 1;
  std::vector<int> distance(N, -1);
  std::vector<unsigned> queue;
  for (unsigned j = 0; j < n; ++j) {
    queue.push_back(1U << j);
    distance[1U << j] = 0;
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const unsigned d : steps) {
      const auto x = unsigned(std::uint64_t{queue[i]} * d % N);
      if (distance[x] >= 0) continue;
      distance[x] = distance[queue[i]] + 1;
      queue.push_back(x);
    }
  }
  return distance;
}

/// It tries every exponent of low weight, and shares no idea with the generator.
inline std::vector<int> distances(unsigned n, int degree) {
  const unsigned N = (1U << n) - 1;
  std::vector<unsigned> steps;
  for (unsigned d = 1; d < N; ++d)
    if (std::popcount(d) <= degree && std::gcd(d, N) == 1) steps.push_back(d);
  return distances(n, steps);
}

}  // namespace quadinv
