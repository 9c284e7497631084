#include "power/methods/telescope.hpp"

#include <numeric>
#include <unordered_map>

#include "power/methods/methods.hpp"
#include "power/methods/quotients.hpp"

namespace quadinv {
namespace {

/// For a larger gcd(a, n), the modulus of a path is so much larger than n that a short solution
/// would be an accident. Only the shortest path is then tried.
constexpr unsigned max_common_factor = 40;

/// The solution of 2^k 3^s = M mod L with the least k + s, if that is below `bound`.
std::optional<TelescopeSteps> solve_for(std::uint64_t M, std::uint64_t L, unsigned degree,
                                        unsigned bound) {
  std::unordered_map<std::uint64_t, unsigned> k_for;  // the least k with 2^k x = M
  std::uint64_t x = M % L;
  for (unsigned k = 0; k < bound && k_for.try_emplace(x, k).second && L % 2 == 1; ++k)
    x = (x % 2 == 0 ? x : x + L) / 2;
  std::optional<TelescopeSteps> best;
  x = 1 % L;
  for (unsigned s = 0; s < bound && (s == 0 || (degree == 3 && L % 3 != 0)); ++s, x = 3 * x % L) {
    const auto found = k_for.find(x);
    if (found == k_for.end() || found->second + s >= bound) continue;
    best = {found->second, s};
    bound = found->second + s;
  }
  return best;
}

/// The M from 1 to n/g with a M = b mod n, where g = gcd(a, n). It is 0 if b has another gcd.
unsigned multiplier(unsigned a, unsigned b, unsigned n) {
  const unsigned g = std::gcd(a, n);
  return std::gcd(b, n) != g ? 0 : mod_word(inverse_mod(a / g, n / g) * (b / g), n / g);
}

struct ClosedForm {
  std::vector<TelescopeSteps> paths;
  unsigned squarings = 0;
};

class Telescope {
 public:
  explicit Telescope(const Problem& problem)
      : n_(problem.n), degree_(problem.degree), N_(problem.N()), bound_(n_ + 1) {
    const Integer target = mod(problem.target, N_);
    for (const unsigned a : single_denominators(target, n_)) finish(target, a, {});
    if (n_ > max_two_pairs_n) return;
    if (!best_) bound_ = 2 * n_;
    for (const auto& [a, c, b, d] : double_quotients(target, n_)) {
      for (const unsigned end : {b, d, n_ - b, n_ - d}) {
        start(target, a, end, c);
        start(target, c, end, a);
      }
    }
  }

  [[nodiscard]] const std::optional<ClosedForm>& best() const { return best_; }

 private:
  [[nodiscard]] Integer value_of(const TelescopeSteps& path) const {
    return evaluate({{bases_of(path, n_), 1}}, n_);
  }

  /// Takes the shortest path from a to b, and looks for the rest of the target from c.
  void start(const Integer& target, unsigned a, unsigned b, unsigned c) {
    const unsigned M = multiplier(a, b, n_);
    std::optional<TelescopeSteps> path =
        M == 0 ? std::nullopt : solve_for(M, n_ / std::gcd(a, n_), degree_, bound_);
    if (!path) return;
    path->a = a;
    if (const Integer inverse = inverse_mod(value_of(*path), N_); inverse != 0)
      finish(target * inverse % N_, c, {*path});
  }

  /// Looks for a path from a whose product is `rest` up to a power of 2, and keeps the result if it
  /// is the shortest so far.
  void finish(const Integer& rest, unsigned a, std::vector<TelescopeSteps> paths) {
    const std::optional<RunOfOnes> run = only_run(times_u(rest, a, n_), n_);
    std::uint64_t M = run ? multiplier(a, run->length, n_) : 0;
    if (!run || M == 0) return;
    const Integer product = times_two_to(rest, n_ - run->start, n_);
    const unsigned g = std::gcd(a, n_);
    std::uint64_t L = n_ / g;
    if (g > 1 && g <= max_common_factor) {
      // The product of a path is 1 + 2^a + ... + 2^(a (M - 1)). Each n/g more terms add a one in
      // every g-th place, so the lowest g bits say how many are missing.
      Integer sum;
      for (std::uint64_t i = 0; i < M; ++i) mpz_setbit(sum.get_mpz_t(), a * i % n_);
      M += L * mod_word(mod(product - sum, N_), std::uint64_t{1} << g);
      L *= (std::uint64_t{1} << g) - 1;
    }
    const unsigned before = paths.empty() ? 0 : paths[0].k + paths[0].s;
    std::optional<TelescopeSteps> path = solve_for(M, L, degree_, bound_ - before);
    if (!path) return;
    path->a = a;
    if (g > 1 && value_of(*path) != product) return;
    bound_ = before + path->k + path->s;
    paths.push_back(*path);
    best_ = {paths, run->start};
  }

  unsigned n_;
  unsigned degree_;
  Integer N_;
  unsigned bound_;  // Only a form with fewer steps is wanted.
  std::optional<ClosedForm> best_;
};

void explain_form(std::ostream& out, const ClosedForm& form, unsigned n) {
  constexpr unsigned most_shown = 40;
  std::string quotient;
  std::string paths;
  for (const TelescopeSteps& path : form.paths) {
    unsigned b = path.a;
    paths += "  " + std::to_string(path.k) + " quadratic and " + std::to_string(path.s) +
             " cubic: " + std::to_string(b);
    for (unsigned i = 1; i <= path.k + path.s; ++i) {
      b = b * (i <= path.k ? 2 : 3) % n;
      if (i < most_shown || i == path.k + path.s)
        paths += (i > most_shown ? " -> ... -> " : " -> ") + std::to_string(b);
    }
    paths += "\n";
    quotient += " * u_" + std::to_string(b) + "/u_" + std::to_string(path.a);
  }
  out << "With u_a = 2^a-1, the target is 2^" << form.squarings << quotient
      << ". A quadratic step doubles a mod n, and a cubic one triples it, so the product "
         "telescopes:\n"
      << paths;
}

}  // namespace

std::optional<TelescopeSteps> telescope_steps(unsigned n, unsigned degree) {
  return n % 2 == 0 ? std::nullopt : solve_for(n - 1, n, degree, 2 * n);
}

std::vector<Base> bases_of(const TelescopeSteps& path, unsigned n) {
  std::vector<Base> bases;
  unsigned a = path.a;
  for (unsigned i = 0; i < path.k; ++i, a = 2 * a % n) bases.push_back({a});
  for (unsigned i = 0; i < path.s; ++i, a = 3 * a % n)
    bases.push_back({std::max(a, 2 * a % n), std::min(a, 2 * a % n)});
  return bases;
}

Outcome telescope(const Problem& problem) {
  if (!problem.bases.empty()) return Refusal{Refusal::not_applicable, "it chooses its own bases"};
  const std::optional<ClosedForm> form = Telescope(problem).best();
  const std::string powers = problem.degree == 2 ? "2^k" : "2^k 3^s";
  if (!form)
    return Refusal{
        Refusal::not_applicable,
        problem.is_inverse()
            ? "it needs " + powers +
                  " = -1 mod n, or mod (n/a)(2^a-1) for a divisor a of n, in at most n steps"
            : "it needs a product of one or two quotients (2^b-1)/(2^a-1), with b = " + powers +
                  " a mod n"};
  if (problem.explain != nullptr) explain_form(*problem.explain, *form, problem.n);
  // The few squarings of the inverse are listed with its steps.
  const bool is_listed = problem.is_inverse() && form->squarings <= max_common_factor;
  Decomposition terms;
  if (!is_listed && form->squarings > 0) terms.push_back({{Base{}}, form->squarings});
  for (const TelescopeSteps& path : form->paths) {
    std::vector<Base> bases = bases_of(path, problem.n);
    bases.insert(bases.begin(), is_listed ? form->squarings : 0, Base{});
    if (!bases.empty()) terms.push_back({bases, 1});
  }
  return terms.empty() ? to_terms({}, problem.n) : terms;
}

}  // namespace quadinv
