// A quadratic chain for h gives a cubic chain of the same length for n = 2h.
//
// The base 1 + 2^h + 2^a is 2^a mod 2^h + 1, and 2 + 2^a mod 2^h - 1. So for a = 1 + c and for
// a = 1 - c it is the step 1 + 2^c on the one half of N, and only a power of 2 on the other. The
// signs are chosen so that those powers come out right, which is a subset sum mod h.
#include <numeric>

#include "power/methods/methods.hpp"

namespace quadinv {
namespace {

/// Which of the numbers add up to the goal mod h, if any do.
std::optional<std::vector<bool>> subset_with_sum(const std::vector<unsigned>& numbers,
                                                 unsigned goal, unsigned h) {
  unsigned common = h;
  for (const unsigned c : numbers) common = std::gcd(common, c);
  if (goal % common != 0) return std::nullopt;
  std::vector<std::size_t> last(h);  // for each sum, 1 + the index of its last number
  std::vector<unsigned> sums{0};
  for (std::size_t i = 0; i < numbers.size() && goal != 0 && last[goal] == 0; ++i)
    for (std::size_t k = sums.size(); k-- > 0;)
      if (const unsigned sum = (sums[k] + numbers[i]) % h; sum != 0 && last[sum] == 0)
        last[sums.emplace_back(sum)] = i + 1;
  if (goal != 0 && last[goal] == 0) return std::nullopt;
  std::vector<bool> is_taken(numbers.size());
  for (unsigned sum = goal; sum != 0; sum = (sum + h - numbers[last[sum] - 1]) % h)
    is_taken[last[sum] - 1] = true;
  return is_taken;
}

std::optional<Decomposition> doubled(const Decomposition& half, const Problem& problem) {
  const unsigned n = problem.n;
  const unsigned h = n / 2;
  std::vector<unsigned> steps;
  Integer squarings = 0;
  for (const Term& term : half) {
    for (const Base& base : term.bases) {
      if (base.is_frobenius()) squarings += term.exponent;
      if (!base.is_frobenius()) steps.insert(steps.end(), term.exponent.get_ui(), base.a);
    }
  }
  const auto has_plus = subset_with_sum(steps, mod_word(-squarings, h), h);
  if (!has_plus) return std::nullopt;
  Exponents word;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const unsigned a = ((*has_plus)[i] ? 1 + steps[i] : n + 1 - steps[i]) % n;
    // Where two of the three powers are equal, the base is quadratic.
    ++word[a == 0 ? Base{h - 1} : a == h ? Base{h + 1} : Base{std::max(a, h), std::min(a, h)}];
  }
  return with_frobenius(word, n, problem.target);
}

}  // namespace

Outcome doubling(const Problem& problem) {
  const unsigned h = problem.n / 2;
  if (problem.n % 2 == 1 || h % 4 == 0 || h < 3 || problem.degree != 3 || !problem.bases.empty() ||
      !problem.is_inverse())
    return Refusal{Refusal::not_applicable,
                   "it is for the inverse with cubics, at an even n that 8 does not divide"};
  Problem half;
  half.n = h;
  // The signs may fail for the shortest chain, and work for the closed form.
  for (const Outcome& outcome : {problem.shorten_inverse(h), telescope(half)}) {
    const auto* terms = std::get_if<Decomposition>(&outcome);
    if (terms == nullptr || length(*terms) > 16 * h) continue;
    const std::optional<Decomposition> chain = doubled(*terms, problem);
    if (chain && problem.explain != nullptr)
      *problem.explain << "Doubling this chain for n = " << h << ": " << product_text(*terms)
                       << ". Each step 2^c+1 becomes 2^" << h << "+2^a+1, with a = 1+c or 1-c.\n";
    if (chain) return *chain;
  }
  return Refusal{Refusal::not_applicable,
                 "no short chain for n/2 was found whose signs can be chosen"};
}

}  // namespace quadinv
