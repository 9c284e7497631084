#include "power/certificate/certificate.hpp"

#include <cmath>

#include "base/error.hpp"
#include "power/model/obstruction.hpp"

namespace quadinv {

Certificate certify(unsigned n, const Integer& target, std::string method, Decomposition terms,
                    const Factorisation& factors) {
  const bool complete = factors.complete() && !factors.primes.empty();
  return {n, target, degree(terms), std::move(method), factors.primes, complete, std::move(terms)};
}

void check_claim(const Certificate& certificate) {
  const Integer N = mersenne_number(certificate.n);
  if (gcd(certificate.target, N) != 1) throw Rejection("the target is not coprime to 2^n-1");
  if (certificate.impossibility) {
    const auto& [modulus, by_symbol] = *certificate.impossibility;
    if (by_symbol && !symbol_rules_out(certificate.n, modulus, certificate.target))
      throw Rejection("the Jacobi symbol over the modulus does not rule out the target");
    if (!by_symbol &&
        (modulus == 1 || !divides(modulus, N) || !rules_out(modulus.get_ui(), certificate.target)))
      throw Rejection("the modulus does not rule out the target");
    return;
  }
  Integer rest = N;
  Integer previous = 1;
  for (const auto& [q, exponent] : certificate.factors) {
    if (q <= previous) throw Rejection("the factors are not increasing primes");
    for (unsigned i = 0; i < exponent; ++i, rest /= q)
      if (!divides(q, rest)) throw Rejection("a factor does not divide 2^n-1");
    previous = q;
  }
  if (certificate.factors_complete && rest != 1) throw Rejection("the factors are not complete");
  if (degree(certificate.terms) > certificate.degree) throw Rejection("a base is above the degree");
  if (evaluate(certificate.terms, certificate.n) != mod(certificate.target, N))
    throw Rejection("the terms do not multiply to the target");
}

double multiplication_work(double bits) { return 30 + 4 * std::pow(bits / 64, 1.6); }

double work(const Certificate& certificate) {
  const double n = certificate.n;
  if (const auto& proof = certificate.impossibility) {
    const double m = proof->modulus.get_d();
    return proof->by_symbol ? 40 * n * multiplication_work(n) : 5 * m * std::min(n, m);
  }
  double sum = 0;
  for (const PrimePower& factor : certificate.factors) {
    const double bits = bit_length(factor.q);
    sum += 4 * bits * multiplication_work(bits) + multiplication_work(n);
  }
  for (const Term& term : certificate.terms) {
    sum += (bit_length(term.exponent) + 6) * multiplication_work(n);
    for (const Base& base : term.bases) sum += (base.is_cubic() ? 2 : 1) * n / 32;
  }
  return sum;
}

std::string file_stem(unsigned n) {
  const std::string digits = std::to_string(n);
  return "n" + std::string(4 - std::min<std::size_t>(digits.size(), 4), '0') + digits;
}

}  // namespace quadinv
