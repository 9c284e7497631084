#include "power/model/decomposition.hpp"

#include <algorithm>
#include <cstring>

#include "base/mersenne.hpp"

namespace quadinv {
namespace {

Integer product_of_bases(const std::vector<Base>& bases, unsigned n) {
  Integer x = 1;
  Integer shifted;
  for (const Base& base : bases) {
    shifted = x << base.a;
    if (base.is_cubic()) shifted += x << base.b;
    x += shifted;
    fold(x, n, shifted);
  }
  return x;
}

}  // namespace

Decomposition to_terms(const Exponents& word, unsigned n) {
  Decomposition terms;
  std::map<Integer, std::size_t> term_with;
  for (const auto& [base, exponent] : word) {
    if (exponent == 0) continue;
    const auto [place, is_new] = term_with.try_emplace(exponent, terms.size());
    if (is_new) terms.push_back({{}, exponent});
    terms[place->second].bases.push_back(base);
  }
  if (terms.empty()) terms.push_back({{Base{}}, n});
  return terms;
}

Integer length(const Decomposition& terms) {
  Integer steps = 0;
  for (const Term& term : terms)
    steps += term.exponent * std::ranges::count(term.bases, false, &Base::is_frobenius);
  return steps;
}

std::string steps_text(const Integer& count) {
  return approximate(count) + (count == 1 ? " step" : " steps");
}

std::string product_text(const Decomposition& terms) {
  std::string text;
  for (const Term& term : terms) {
    std::string bases;
    for (const Base& base : term.bases) bases += (bases.empty() ? "(" : "*(") + base.text() + ")";
    text += (text.empty() ? "" : " * ") + (term.bases.size() > 1 ? "(" + bases + ")" : bases);
    if (term.exponent != 1) text += "^" + term.exponent.get_str();
  }
  return text;
}

unsigned degree(const Decomposition& terms) {
  const auto has_cubic = [](const Term& t) {
    return std::ranges::any_of(t.bases, &Base::is_cubic);
  };
  return std::ranges::any_of(terms, has_cubic) ? 3 : 2;
}

void fold(Integer& x, unsigned n, Integer& scratch) {
  while (bit_length(x) > n) {
    scratch = x >> n;
    mpz_tdiv_r_2exp(x.get_mpz_t(), x.get_mpz_t(), n);
    x += scratch;
  }
}

Integer times_two_to(const Integer& x, unsigned a, unsigned n) {
  Integer product = x << a;
  Integer scratch;
  fold(product, n, scratch);
  return product;
}

// Doubling turns the n bits on a circle, so this is a search for one string in another.
std::optional<unsigned> squarings_between(const Integer& x, const Integer& y, unsigned n) {
  if (mpz_popcount(x.get_mpz_t()) != mpz_popcount(y.get_mpz_t())) return std::nullopt;
  const auto bits = [&](const Integer& z) { return Integer(z + two_to(n)).get_str(2).substr(1); };
  const std::string once = bits(x);
  const std::string twice = once + once;
  const void* found = memmem(twice.data(), twice.size(), bits(y).data(), n);
  if (found == nullptr) return std::nullopt;
  return unsigned(static_cast<const char*>(found) - twice.data());
}

// The factor that the exponents share is applied once, at the end.
Integer evaluate(const Decomposition& terms, unsigned n) {
  Integer shared = 0;
  for (const Term& term : terms) shared = gcd(shared, term.exponent);
  Integer product = 1;
  Integer scratch;
  for (const Term& term : terms) {
    product *= power_mod_mersenne(product_of_bases(term.bases, n), term.exponent / shared, n);
    fold(product, n, scratch);
  }
  return power_mod_mersenne(product, shared, n);
}

std::optional<Decomposition> with_frobenius(Exponents word, unsigned n, const Integer& target) {
  const std::optional<unsigned> j =
      squarings_between(evaluate(to_terms(word, n), n), mod(target, mersenne_number(n)), n);
  if (!j) return std::nullopt;
  word[Base{}] += *j;
  return to_terms(word, n);
}

std::vector<std::uint64_t> step_exponents(const Decomposition& terms, unsigned n) {
  std::vector<std::uint64_t> steps;
  Integer squarings = 0;
  for (const Term& term : terms) {
    for (const Base& base : term.bases) {
      if (base.is_frobenius()) {
        squarings += term.exponent;
      } else {
        steps.insert(steps.end(), term.exponent.get_ui(), base.value().get_ui());
      }
    }
  }
  if (steps.empty()) steps.push_back(1);
  steps.back() = mod(Integer(static_cast<unsigned long>(steps.back())) << mod_word(squarings, n),
                     mersenne_number(n))
                     .get_ui();
  return steps;
}

}  // namespace quadinv
