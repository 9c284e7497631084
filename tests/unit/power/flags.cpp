// Random combinations of flags, against brute force.
#include <random>

#include "power/request/resume.hpp"
#include "requests.hpp"

using namespace quadinv;

namespace {

Request random_request(unsigned n, unsigned target, std::mt19937& random) {
  Request request = short_request(random() % 3 == 0 ? 0 : 2 + random() % 2, std::to_string(target));
  request.shortest = random() % 4 != 0;
  request.effort = 1 + random() % 2;
  const bool restricted = random() % 2 == 0;
  for (BaseWalk walk(n, request.degree == 2 ? 2 : 3); restricted && walk.advance();)
    if (request.bases.size() < 4 && random() % 2 == 0) request.bases.push_back(walk.base());
  return request;
}

/// The fewest steps that the request allows, or -1.
int optimum(const Problem& problem) {
  std::vector<unsigned> steps;
  for (const Base& base : problem.bases) steps.push_back(base.value().get_ui());
  const auto all =
      steps.empty() ? distances(problem.n, int(problem.degree)) : distances(problem.n, steps);
  return all[problem.target.get_ui()];
}

std::optional<Certificate> outcome(unsigned n, const Request& request) try {
  return generate(n, request);
} catch (const Rejection&) {
  return std::nullopt;
}

}  // namespace

TEST_CASE("each combination of flags keeps its word, also under --resume", "[flags]") {
  std::mt19937 random(10);
  int resumed = 0;
  for (int trial = 0; trial < 120; ++trial) {
    const unsigned n = 3 + random() % 10;
    const unsigned target = trial % 2 == 0 ? (1U << n) - 2 : random_unit(n, random);
    std::vector<Certificate> stored;
    for (int i = 0; i < 4; ++i) {
      const Request request = random_request(n, target, random);
      const Problem problem = pose(n, request);
      const int least = optimum(problem);
      CAPTURE(trial, i, n, target, request.degree, request.shortest, request.bases.size());
      for (const Certificate& earlier : stored) {
        if (!fits(earlier, problem, request) || !settles(earlier, problem, request)) continue;
        ++resumed;
        CHECK(earlier.impossibility.has_value() == (least < 0));
        if (request.shortest && least >= 0) CHECK(length(earlier.terms) == least);
      }
      const std::optional<Certificate> found = outcome(n, request);
      const bool decomposed = found && !found->impossibility;
      if (request.shortest || request.bases.empty()) CHECK(decomposed == (least >= 0));
      if (found) stored.push_back(*found);
      if (!decomposed) continue;
      expect_verified(*found);
      CHECK(fits(*found, problem, request));
      if (!request.shortest) continue;
      CHECK(length(found->terms) == least);
      CHECK(is_optimal(*found) == request.bases.empty());
    }
  }
  CHECK(resumed > 50);
}

TEST_CASE("large counts are rounded", "[flags]") {
  CHECK(approximate(from_decimal("999999999999999")) == "999999999999999");
  CHECK(approximate(from_decimal("2549999999999999")) == "about 2.5e15");
  CHECK(approximate(from_decimal("2550000000000000")) == "about 2.6e15");
  CHECK(approximate(from_decimal("9960000000000000")) == "about 1.0e16");
}
