// The searches on logarithms, each against a search that shares nothing with it.
#include "power/shorten/searches.hpp"

#include "power/shorten/estimate.hpp"
#include "power/shorten/exhaustive.hpp"
#include "requests.hpp"

using namespace quadinv;

namespace {

Problem problem_of(unsigned n, unsigned degree, const Integer& target = -1, unsigned threads = 2) {
  Problem problem;
  problem.n = n;
  problem.degree = degree;
  problem.target = target;
  problem.factors = Factoriser().known(n);
  problem.machine = std::make_shared<Machine>(threads);
  return problem;
}

Decomposition solved(Outcome (*search)(const Problem&), const Problem& problem) {
  CAPTURE(problem.n, problem.degree, problem.target);
  const Machine::Seat seat(*problem.machine);
  const Outcome outcome = search(problem);
  if (const auto* refusal = std::get_if<Refusal>(&outcome)) FAIL(refusal->reason);
  const auto& terms = std::get<Decomposition>(outcome);
  expect_verified(certify(problem.n, problem.target, "test", terms, {}));
  return terms;
}

/// A product of random bases, so that a decomposition exists.
Integer reachable_target(unsigned n, unsigned degree, unsigned steps, std::mt19937& random) {
  const std::vector<Base> bases = all_bases(problem_of(n, degree));
  Integer target = two_to(random() % n);
  for (unsigned i = 0; i < steps; ++i) target *= bases[random() % bases.size()].value();
  return target % mersenne_number(n);
}

}  // namespace

TEST_CASE("branch and bound agrees with meeting in the middle for the inverse", "[optima][long]") {
  for (unsigned n = 3; n <= always_optimal_n; ++n) {
    if (n % 4 == 0) continue;
    const Problem problem = problem_of(n, 2);
    CHECK(length(solved(branch_and_bound, problem)) == length(solved(deep_search, problem)));
  }
}

TEST_CASE("with cubics, both agree with the plain meeting for the inverse", "[optima][slow]") {
  for (unsigned n = 4; n <= always_optimal_n; n += 4) {
    const Problem problem = problem_of(n, 3);
    const auto search = all_bases(problem).size() < 40 ? branch_and_bound : sliced_meeting;
    CHECK(length(solved(search, problem)) == length(solved(deep_search, problem)));
  }
}

TEST_CASE("branch and bound gives the optima that a trial with GLPK found", "[optima][long]") {
  const auto [n, steps] = GENERATE(table<unsigned, unsigned>(
      {{47, 21}, {62, 81}, {63, 30}, {67, 29}, {69, 34}, {79, 31}, {94, 119}, {110, 127}}));
  CHECK(length(solved(branch_and_bound, problem_of(n, 2))) == steps);
}

TEST_CASE("the exact searches agree on random targets", "[searches]") {
  std::mt19937 random(14);
  for (unsigned n = 5; n <= 27; ++n) {
    if (n % 4 == 0) continue;
    const Problem quadratic = problem_of(n, 2, reachable_target(n, 2, 60, random));
    CHECK(length(solved(branch_and_bound, quadratic)) == length(solved(deep_search, quadratic)));
    if (n < 19) continue;
    const Problem cubic = problem_of(n, 3, reachable_target(n, 3, 60, random));
    if (all_bases(cubic).size() >= 40)
      CHECK(length(solved(sliced_meeting, cubic)) == length(solved(deep_search, cubic)));
  }
}

TEST_CASE("a rival is confirmed only if it is optimal", "[searches]") {
  const auto [search, degree] = GENERATE(
      table<Outcome (*)(const Problem&), unsigned>({{branch_and_bound, 2}, {sliced_meeting, 3}}));
  Problem problem = problem_of(29, degree);
  const Decomposition best = solved(search, problem);
  problem.to_beat = best;
  CHECK(length(solved(search, problem)) == length(best));
  problem.to_beat.push_back({{Base{1}}, 1});  // Only its length counts.
  CHECK(length(solved(search, problem)) == length(best));
}

TEST_CASE("the k-tree comes near the optimum for any target", "[searches]") {
  std::mt19937 random(15);
  for (const unsigned n : {40U, 44U}) {
    const Problem problem = problem_of(n, 3, reachable_target(n, 3, 60, random));
    CHECK(length(solved(k_tree, problem)) <= estimated_length(problem) + 3);
  }
}

TEST_CASE("the number of threads does not show in a result", "[searches]") {
  const auto [search, n, degree] = GENERATE(table<Outcome (*)(const Problem&), unsigned, unsigned>(
      {{branch_and_bound, 59, 2}, {sliced_meeting, 40, 3}, {k_tree, 52, 3}}));
  CHECK(solved(search, problem_of(n, degree, -1, 1)) ==
        solved(search, problem_of(n, degree, -1, 5)));
}
