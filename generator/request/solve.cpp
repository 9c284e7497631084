#include "request/solve.hpp"

#include "methods/methods.hpp"
#include "model/error.hpp"

namespace quadinv {
namespace {

/// Runs methods on one problem, and keeps the best result and the weightiest refusal.
class Attempt {
 public:
  Attempt(Problem problem, const Request& request, Factoriser& factoriser)
      : problem_(std::move(problem)), request_(request), factoriser_(factoriser) {}

  /// Returns whether there is a certificate.
  bool run(bool shortest) {
    run_table(shortest);
    if (!best_ && refusal_.kind == Refusal::needs_factors) {
      problem_.progress("factoring");
      Factorisation searched = factoriser_.search(problem_.n);
      if (searched != problem_.factors) {
        problem_.factors = std::move(searched);
        refusal_ = {};
        run_table(shortest);
      }
    }
    return best_.has_value();
  }

  [[nodiscard]] bool may_exist() const { return refusal_.kind != Refusal::none_exists; }

  /// Throws Rejection if there is none.
  Certificate take() {
    if (best_) return std::move(*best_);
    if (refusal_.kind != Refusal::needs_factors) throw Rejection(refusal_.reason);
    const unsigned budget = factoriser_.budget_for(problem_.factors.rest.back().d);
    throw Rejection(refusal_.reason +
                    "; supply them with --factors PATH, or raise --factor-budget from " +
                    std::to_string(budget));
  }

 private:
  void run_table(bool shortest) {
    for (const Method& method : methods(shortest)) {
      if (!request_.method.empty() && method.name != request_.method) continue;
      if (method.uses_factors && !has_factors_) {
        problem_.factors = factoriser_.known(problem_.n);
        has_factors_ = true;
      }
      keep(method, method.run(problem_));
      if (!may_exist() || (best_ && (!shortest || best_->is_impossibility() || is_optimal(*best_))))
        return;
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
      best_ = {problem_.n, problem_.target, 2, name, {}, false, {}, impossibility->modulus};
    } else {
      Certificate found =
          certify(problem_.n, problem_.target, name, std::get<Decomposition>(std::move(outcome)),
                  method.uses_factors ? problem_.factors : Factorisation{});
      if (problem_.explain != nullptr)
        *problem_.explain << "Method " << name << ": " << approximate(length(found.terms))
                          << " steps.\n";
      if (best_ && !is_optimal(found) && length(found.terms) >= length(best_->terms)) return;
      problem_.to_beat = found.terms;
      best_ = std::move(found);
    }
  }

  Problem problem_;
  const Request& request_;
  Factoriser& factoriser_;
  bool has_factors_ = false;
  std::optional<Certificate> best_;
  Refusal refusal_;
};

}  // namespace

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
  Attempt attempt(std::move(problem), request, factoriser);
  // Where nothing short is within reach, a long decomposition is still the shortest known.
  if (!attempt.run(request.shortest) && request.shortest && attempt.may_exist()) attempt.run(false);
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
