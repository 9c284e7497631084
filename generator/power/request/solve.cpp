#include "power/request/solve.hpp"

#include "base/error.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/telescope.hpp"
#include "power/model/obstruction.hpp"
#include "power/request/every_unit.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

constexpr unsigned cheap_logarithms_n = 100;
constexpr unsigned cheap_all_powers_n = 256;
constexpr unsigned bounded_above_n = 100;  // Up to here an exact search by name runs unaided.

/// Runs methods on one problem, and keeps the best result and the weightiest refusal.
class Attempt {
 public:
  Attempt(Problem problem, const Request& request, Factoriser& factoriser)
      : problem_(std::move(problem)), request_(request), factoriser_(factoriser) {}

  /// Starts from the best in a lower degree, so that more freedom cannot give a longer result.
  void inherit(Certificate quadratic) {
    if (is_optimal(quadratic)) quadratic.method = restricted_label(quadratic.method);
    problem_.to_beat = quadratic.terms;
    best_ = std::move(quadratic);
  }

  /// Where nothing short is within reach, a long decomposition is still the shortest known. A
  /// method that was asked for by name has had its turn, and its reason stands.
  void run() {
    if (request_.shortest && request_.method == "exhaustive" && problem_.n > bounded_above_n)
      bound_by_closed_form();
    run(request_.shortest);
    if (!found_ && request_.shortest && request_.method.empty() && may_exist()) run(false);
    if (!found_ && request_.shortest && !request_.method.empty() && may_exist()) test_existence();
  }

  /// Tries only the methods for short chains, and without factors if that is asked. Returns the
  /// result, or else a refusal.
  Outcome shorten(bool with_factors) {
    run_table(true, with_factors);
    return best_ && !best_->impossibility ? Outcome(best_->terms) : Outcome(refusal_);
  }

  [[nodiscard]] bool has_decomposition() const { return best_ && !best_->impossibility; }

  /// Throws Rejection if there is none.
  Certificate take() {
    if (best_) return std::move(*best_);
    if (refusal_.kind == Refusal::over_budget) throw Rejection(refusal_.reason + existence());
    if (refusal_.kind != Refusal::needs_factors) throw Rejection(refusal_.reason);
    const unsigned budget = factoriser_.budget_for(problem_.factors.rest.back().d);
    const std::string account = factoriser_.account_of_files(problem_.n);
    throw Rejection(refusal_.reason + (account.empty() ? "" : "; " + account) +
                    "; supply them with --factors PATH, or raise --factor-budget from " +
                    std::to_string(budget));
  }

 private:
  void run(bool shortest) {
    run_table(shortest);
    if (!found_ && refusal_.kind == Refusal::needs_factors) {
      Factorisation searched = factoriser_.search(problem_.n, problem_.progress);
      if (searched != problem_.factors) {
        problem_.factors = std::move(searched);
        refusal_ = {};
        run_table(shortest);
      }
    }
  }

  /// Says what is known of a decomposition that is out of reach.
  std::string existence() try {
    const std::string command = "generate all-powers " + std::to_string(problem_.n);
    if (!problem_.bases.empty()) return "; whether these bases give the target is open";
    if (problem_.n > cheap_all_powers_n)
      return "; " + command + " may show that a decomposition exists";
    Problem any = problem_;
    any.degree = 3;
    const bool is_enough =
        std::get<AllPowers>(settle_all_powers(any, factoriser_)).degree <= problem_.degree;
    return std::string(is_enough ? "; a decomposition exists"
                                 : "; a decomposition exists with --degree 3") +
           ", as " + command + " certifies for every exponent, and only its chain is out of reach";
  } catch (const Rejection&) {
    return "";
  }

  [[nodiscard]] bool may_exist() const { return refusal_.kind != Refusal::none_exists; }

  void bound_by_closed_form() {
    const Outcome outcome = telescope(problem_);
    const auto* terms = std::get_if<Decomposition>(&outcome);
    if (terms != nullptr && (problem_.to_beat.empty() || length(*terms) < length(problem_.to_beat)))
      problem_.to_beat = *terms;
  }

  /// A search that ends without a result cannot tell a hard target from an impossible one.
  void test_existence() {
    Problem quiet = problem_;
    quiet.explain = nullptr;
    if (const Outcome outcome = small_modulus(quiet);
        const auto* impossibility = std::get_if<Impossibility>(&outcome)) {
      refusal_ = {Refusal::none_exists,
                  "no decomposition exists, as the modulus " + impossibility->modulus.get_str() +
                      " shows; without --method you get a certificate of that"};
    } else if (quiet.n <= cheap_logarithms_n) {
      quiet.factors = factoriser_.known(quiet.n);
      const Outcome solved = logarithm(quiet);
      const auto* refusal = std::get_if<Refusal>(&solved);
      if (refusal != nullptr && refusal->kind == Refusal::none_exists) refusal_ = *refusal;
    }
  }

  void run_table(bool shortest, bool with_factors = true) {
    for (const Method& method : methods(shortest)) {
      if (!request_.method.empty() && method.name != request_.method) continue;
      const bool is_past_searches = shortest && found_ && problem_.n > max_short_n;
      if (method.uses_factors && (!with_factors || is_past_searches)) continue;
      if (method.uses_factors && !has_factors_) {
        problem_.factors = factoriser_.known(problem_.n, problem_.progress);
        has_factors_ = true;
      }
      keep(method, method.run(problem_));
      if (!may_exist() || settled_ || (found_ && !shortest)) return;
    }
  }

  void keep(const Method& method, Outcome outcome) {
    const std::string name(method.name);
    if (auto* refusal = std::get_if<Refusal>(&outcome)) {
      if (problem_.explain != nullptr)
        *problem_.explain << "Not " << name << ": " << refusal->reason << ".\n";
      if (refusal->kind == Refusal::not_applicable)
        refusal->reason = "the method " + name + " does not apply: " + refusal->reason;
      if (refusal->kind >= refusal_.kind) refusal_ = std::move(*refusal);
    } else if (const auto* impossibility = std::get_if<Impossibility>(&outcome)) {
      best_ = {problem_.n, problem_.target, 2, name, {}, false, {}, *impossibility};
      found_ = settled_ = true;
    } else {
      const bool restricted = method.search != Search::none && !problem_.bases.empty();
      found_ = true;
      settled_ = method.search == Search::exact;
      Certificate found =
          certify(problem_.n, problem_.target, restricted ? restricted_label(name) : name,
                  std::get<Decomposition>(std::move(outcome)),
                  method.uses_factors ? problem_.factors : Factorisation{});
      if (problem_.explain != nullptr)
        *problem_.explain << "Method " << name << ": " << steps_text(length(found.terms)) << ".\n";
      if (best_ && !settled_ && length(found.terms) >= length(best_->terms)) return;
      problem_.to_beat = found.terms;
      best_ = std::move(found);
    }
  }

  Problem problem_;
  const Request& request_;
  Factoriser& factoriser_;
  bool has_factors_ = false;
  bool found_ = false;    // A method gave a result, if not the best.
  bool settled_ = false;  // No method can do better.
  std::optional<Certificate> best_;
  Refusal refusal_;
};

}  // namespace

bool is_optimal(const Certificate& certificate) {
  const Method* method = find_method(certificate.method, true);
  return method != nullptr && method->search == Search::exact;
}

Problem pose(unsigned n, const Request& request) {
  Problem problem;
  problem.n = n;
  problem.target = request.target.at(n);
  const bool cubic = n % 4 == 0 || std::ranges::any_of(request.bases, &Base::is_cubic);
  problem.degree = request.degree != 0 ? request.degree : cubic ? 3 : 2;
  problem.bases = request.bases;
  problem.effort = request.effort;
  problem.log_bits = request.log_bits;
  for (const Base& base : request.bases) {
    if (base.a >= n) throw Rejection("the base " + base.text() + " needs a < n");
    if (base.is_cubic() && problem.degree == 2)
      throw Rejection("the base " + base.text() + " is above --degree 2");
    if (!is_permutation(base, n))
      throw Rejection("the base " + base.text() +
                      " is no permutation: it shares a factor with 2^n-1");
  }
  return problem;
}

Certificate solve(Problem problem, const Request& request, Factoriser& factoriser) {
  const std::shared_ptr<Machine> machine = problem.machine;
  const Machine::Seat seat(*machine);
  problem.shorten_inverse = [&, progress = problem.progress](unsigned h) {
    const Request inner{Target(), 2, {}, "", true, request.effort, request.log_bits};
    Problem half = pose(h, inner);
    half.machine = machine;
    half.progress = [&](const std::string& text) { progress("n/2: " + text); };
    return Attempt(half, inner, factoriser).shorten(h <= max_short_n);
  };
  Attempt attempt(problem, request, factoriser);
  const bool has_cubics = request.shortest && problem.degree == 3 && problem.bases.empty();
  // Past the searches, closed forms and doubling are all there is, and the quadratic case needs no
  // turn of its own.
  const bool is_closed = has_cubics && problem.n > max_short_n &&
                         std::holds_alternative<Decomposition>(attempt.shorten(false));
  if (has_cubics && !is_closed) {
    problem.degree = 2;
    if (problem.explain != nullptr) *problem.explain << "With quadratics alone:\n";
    Attempt quadratic(problem, request, factoriser);
    // Mod 15 the units that quadratics reach are the powers of 2.
    if (problem.n % 4 != 0 || !rules_out(15, problem.target)) quadratic.run();
    if (quadratic.has_decomposition()) attempt.inherit(quadratic.take());
    if (problem.explain != nullptr) *problem.explain << "With cubics too:\n";
  }
  if (!is_closed) attempt.run();
  Certificate certificate = attempt.take();
  try {
    check_claim(certificate);
  } catch (const Rejection& error) {
    throw Rejection("a bug: the result of " + certificate.method +
                    " fails its check: " + error.what());
  }
  return certificate;
}

}  // namespace quadinv
