#include "power/methods/methods.hpp"

#include <random>

#include "power/certificate/reader.hpp"
#include "power/methods/telescope.hpp"
#include "power/shorten/all_classes.hpp"
#include "power/survey/findings.hpp"
#include "requests.hpp"

using namespace quadinv;

namespace {

/// Returns whether the method applied.
bool check_outcome(const Method& method, const Problem& problem) {
  const Outcome outcome = method.run(problem);
  if (const auto* terms = std::get_if<Decomposition>(&outcome)) {
    const Certificate certificate =
        certify(problem.n, problem.target, "test", *terms, problem.factors);
    expect_verified(certificate);
    CHECK(certificate.degree <= problem.degree);
    CHECK(read_certificate(to_json(certificate)) == certificate);
  } else if (const auto* proof = std::get_if<Impossibility>(&outcome)) {
    expect_verified({problem.n, problem.target, 2, "test", {}, false, {}, *proof});
  }
  return !std::holds_alternative<Refusal>(outcome);
}

}  // namespace

TEST_CASE("whatever a method returns, the verifier accepts", "[methods]") {
  std::mt19937 random(3);
  Factoriser factoriser;
  for (const bool shortest : {false, true}) {
    for (const Method& method : methods(shortest)) {
      int applied = 0;
      for (unsigned n = 2; n <= (method.name == "subfield" ? 64 : 30); ++n) {
        // Some need the 141 bases that 29 has, and the subfield starts at 60.
        if (shortest && n > 12 && n != 29 && n != 64) continue;
        Problem problem;
        problem.n = n;
        problem.factors = factoriser.known(n);
        problem.shorten_inverse = [](unsigned h) {
          return ShortestChains(h, 2).chain_for(-1).value();
        };
        for (int trial = 0; trial < 3; ++trial) {
          problem.degree = n >= 29 && shortest ? 3 : 2 + random() % 2;
          problem.target = trial < 2 ? Integer(-1)
                           : n > 30  ? Integer(1000003)
                                     : random_unit(n, random);
          CAPTURE(method.name, n, problem.degree, problem.target);
          applied += check_outcome(method, problem) ? 1 : 0;
        }
      }
      CAPTURE(method.name);
      CHECK(applied > 0);
    }
  }
}

TEST_CASE("a target is refused exactly if no decomposition exists", "[methods]") {
  std::mt19937 random(4);
  for (unsigned n = 3; n <= 16; ++n) {
    const std::vector<int> distance = distances(n, 2);
    for (int trial = 0; trial < 4; ++trial) {
      const unsigned d = random_unit(n, random);
      CAPTURE(n, d);
      Request request;
      request.target = Target(std::to_string(d));
      request.degree = 2;
      CHECK(generate(n, request).impossibility.has_value() == (distance[d] < 0));
      request.method = "logarithm";
      if (distance[d] < 0)
        CHECK_THROWS_WITH(generate(n, request), mentions("no decomposition exists"));
      if (distance[d] >= 0) expect_verified(generate(n, request));
    }
  }
}

TEST_CASE("the closed form has the fewest steps that it allows", "[methods]") {
  for (unsigned n = 3; n < 200; n += 2) {
    unsigned least = 2 * n;
    for (unsigned s = 0, y = 1; s < n; ++s, y = 3 * y % n)
      for (unsigned k = 0, x = y; k < n; ++k, x = 2 * x % n)
        if (x == n - 1) least = std::min(least, k + s);
    const auto steps = telescope_steps(n, 3);
    CHECK((steps ? steps->k + steps->s : 2 * n) == least);
  }
}

TEST_CASE("the lift works with factors hidden from it", "[methods]") {
  const auto [n, hidden] = GENERATE(table<unsigned, std::vector<unsigned>>({{213, {213}},
                                                                            {225, {225}},
                                                                            {225, {75, 225}},
                                                                            {189, {63, 189}},
                                                                            {198, {99, 198}},
                                                                            {255, {85, 255}}}));
  Problem problem;
  problem.n = n;
  problem.factors = Factoriser().known(n);
  for (const unsigned d : hidden) {
    Integer cofactor = 1;
    std::erase_if(problem.factors.primes, [&](const PrimePower& prime) {
      unsigned order = 1;
      while (power_mod(2, order, prime.q) != 1) ++order;
      if (order == d) cofactor *= prime.q;
      return order == d;
    });
    problem.factors.rest.push_back({d, cofactor});
  }
  CAPTURE(n, hidden);
  CHECK(check_outcome({"lift", lift, true}, problem));
}

TEST_CASE("Rotkiewicz's rule gives the Jacobi symbol", "[methods]") {
  for (const unsigned p : {7U, 11U, 47U, 101U, 251U})
    for (unsigned a = 5; a + 2 <= p; a += 2)
      CHECK(rotkiewicz_symbol(a, p) == jacobi(two_to(a) + 1, mersenne_number(p)));
}

TEST_CASE("the short search is optimal for any target", "[short]") {
  std::mt19937 random(5);
  for (unsigned n = 3; n <= 15; ++n) {
    for (const int degree : {2, 3}) {
      const std::vector<int> distance = distances(n, degree);
      for (const unsigned d : {(1U << n) - 2, random_unit(n, random), random_unit(n, random)}) {
        if (distance[d] < 0) continue;
        CAPTURE(n, degree, d);
        const Certificate certificate = generate(n, short_request(degree, std::to_string(d)));
        CHECK(length(certificate.terms) == distance[d]);
        CHECK(is_optimal(certificate));
      }
    }
  }
}

TEST_CASE("the search works on residues wider than a word", "[short]") {
  const Integer planted = Base{7}.value() * Base{30}.value() * Base{41}.value() << 50;
  const Certificate certificate = generate(101, short_request(2, planted.get_str()));
  CHECK(length(certificate.terms) == 3);
  CHECK(is_optimal(certificate));
}

TEST_CASE("the lattice finds the optimum that the search proves, and does not claim it",
          "[short]") {
  Request request = short_request();
  request.method = "lattice";
  const Certificate certificate = generate(30, request);
  CHECK(length(certificate.terms) == length(generate(30, short_request()).terms));
  CHECK_FALSE(is_optimal(certificate));
}

TEST_CASE("a part of the group past the budget multiplies the length", "[short]") {
  Request request = short_request();
  request.method = "lattice";
  request.log_bits = 0;
  const Certificate certificate = generate(151, request);  // one subgroup has 54 bits
  expect_verified(certificate);
  CHECK(bit_length(length(certificate.terms)) > 54);
  CHECK(bit_length(length(certificate.terms)) < 54 + 9);
}
