// The writer of proofs and verify-shortest, against brute force and against planted chains.
#include "shortest/shortest.hpp"

#include <random>

#include "base/error.hpp"
#include "catch.hpp"
#include "power/certificate/writer.hpp"
#include "power/optimality/encoding.hpp"
#include "power/optimality/meeting.hpp"
#include "power/optimality/prove.hpp"
#include "power/optimality/tree.hpp"
#include "power/shorten/estimate.hpp"

using namespace quadinv;

namespace {

Problem problem_for(unsigned n, unsigned degree, const Integer& target = 1) {
  Problem problem;
  problem.n = n;
  problem.degree = degree;
  problem.target = target;
  problem.factors = Factoriser().known(n);
  return problem;
}

Certificate certificate_of(const Exponents& word, unsigned n, unsigned degree) {
  const Decomposition terms = to_terms(word, n);
  Certificate certificate = certify(n, evaluate(terms, n), "test", terms);
  certificate.degree = degree;
  return certificate;
}

/// Empty if the checker accepts.
std::string objection(const Certificate& certificate, std::string bytes) {
  std::FILE* file = fmemopen(bytes.data(), bytes.size(), "rb");
  std::string reason;
  try {
    verifier::shortest::Stream stream(file);
    verifier::shortest::check_shortest(to_json(certificate), &stream, 1e9);
  } catch (const std::exception& error) {
    reason = error.what();
  }
  std::fclose(file);
  return reason;
}

std::string written(const Certificate& certificate, const std::string& method) {
  Factoriser factoriser;
  std::string bytes;
  const Progress quiet = [](const std::string&) {};
  optimality::plan(certificate, {method}, factoriser, quiet)
      .write([&](const std::string& piece) { bytes += piece; }, quiet);
  return bytes;
}

/// What the writer would put down if it did not look for a shorter chain. A tree is the whole
/// one for as many steps as can be ruled out.
std::string forged(const Certificate& certificate, const std::string& method) {
  const Problem problem = problem_for(certificate.n, certificate.degree, certificate.target);
  const long steps = length(certificate.terms).get_si();
  const optimality::Characters characters(problem, optimality::Characters::whole_group);
  std::string bytes = "quadinv-proof/1\n";
  for (const long x : {long{problem.n}, long{problem.degree}, steps, method == "tree" ? 1L : 2L})
    optimality::put(bytes, x);
  optimality::put_big(bytes, problem.target);
  characters.write(bytes);
  if (method == "meeting") {
    optimality::MeetingSize size(characters.bases().size(), steps - 1);
    size.stored *= 1000;  // for many slices
    optimality::write_meeting(bytes, characters, size);
    return bytes;
  }
  for (long most = steps - 2; most >= 0; --most) {
    optimality::Tree tree = optimality::Tree::make(problem, characters, most).value();
    tree.estimate_nodes(1e9);
    std::string nodes;
    if (!tree.write(problem, [&](const std::string& piece) { nodes += piece; }))
      return bytes + nodes;
  }
  optimality::put(bytes, 0);  // a tree with no forms
  return bytes;
}

}  // namespace

TEST_CASE("for every target at small n, only the shortest length is proved", "[shortest]") {
  for (const auto& [n, degree] :
       {std::pair(5U, 2U), {6U, 3U}, {7U, 2U}, {7U, 3U}, {8U, 3U}, {9U, 2U}, {10U, 2U}}) {
    const unsigned long N = (1UL << n) - 1;
    std::map<unsigned long, Exponents> level{
        {1, {}}};  // a product of each class with this many steps
    std::map<unsigned long, long> shortest{{1, 0}};
    for (long steps = 1, last_new = 0; steps <= last_new + 1; ++steps) {
      std::map<unsigned long, Exponents> next;
      for (const auto& [x, word] : level) {
        for (const Base& base : all_bases(problem_for(n, degree))) {
          unsigned long least = N;
          for (unsigned k = 0; k < n; ++k)
            least = std::min(least, (x * base.value().get_ui() << k) % N);
          if (const auto [place, is_new] = next.try_emplace(least, word); is_new)
            ++place->second[base];
        }
      }
      level = next;
      for (const auto& [x, word] : level) {
        if (shortest.try_emplace(x, steps).second) last_new = steps;
        const Certificate certificate = certificate_of(word, n, degree);
        for (const std::string method : {"tree", "meeting"}) {
          INFO("n = " << n << ", degree " << degree << ", target " << x << ", " << steps
                      << " steps, " << method);
          if (method == "meeting" && steps > 13) continue;
          if (shortest[x] == steps) {
            CHECK(objection(certificate, written(certificate, method)).empty());
          } else if (shortest[x] + 2 >= steps) {
            CHECK_THROWS_WITH(written(certificate, method),
                              mentions("with " + steps_text(shortest[x])));
            CHECK_THAT(objection(certificate, forged(certificate, method)),
                       mentions(method == "tree" ? "does not follow" : "a shorter chain exists"));
          }
        }
      }
    }
  }
}

TEST_CASE("the checker finds a planted chain that is one step shorter", "[shortest]") {
  std::mt19937 random(26);
  for (unsigned round = 0; round < 24; ++round) {
    const unsigned degree = 2 + round % 2;
    const unsigned n = degree == 2 ? 47 : 28;
    const std::vector<Base> bases = all_bases(problem_for(n, degree));
    Exponents word{{degree == 2 ? Base{1} : Base{2, 1}, 2}};  // 3 * 3 and 7 * 7 are bases too.
    for (unsigned k = round / 2 % (degree == 2 ? 12 : 6); k > 0; --k)
      ++word[bases[random() % bases.size()]];
    const Certificate certificate = certificate_of(word, n, degree);
    INFO(product_text(certificate.terms));
    CHECK(objection(certificate, forged(certificate, "meeting")) == "a shorter chain exists");
    if (degree == 2)
      CHECK_THAT(objection(certificate, forged(certificate, "tree")), mentions("does not follow"));
  }
}
