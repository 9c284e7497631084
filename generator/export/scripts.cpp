// Self-contained scripts, for a reviewer who trusts neither of our programs.
#include <sstream>

#include "export/formats.hpp"

namespace quadinv {
namespace {

/// A call of decomposition(n, target, terms) or impossible(n, target, modulus), in the syntax that
/// both languages share. A term is [bases, exponent], and a base lists its powers of 2 beside 1.
void write_call(std::ostream& out, const Certificate& certificate, const std::string& line_break) {
  out << (certificate.is_impossibility() ? "impossible(" : "decomposition(") << certificate.n
      << ", \"" << certificate.target << "\", ";
  if (certificate.is_impossibility()) {
    out << certificate.modulus << ")";
    return;
  }
  for (const Term& term : certificate.terms) {
    out << (&term == certificate.terms.data() ? "[" : ",") << line_break << "  [";
    for (const Base& base : term.bases) {
      out << (&base == term.bases.data() ? "[[" : ", [") << base.a;
      out << (base.is_cubic() ? ", " + std::to_string(base.b) : "") << ']';
    }
    out << "], \"" << term.exponent << "\"]";
  }
  out << "])";
}

}  // namespace

std::string to_gp(const Certificates& certificates) {
  std::ostringstream out;
  out << R"(\\ Rechecks claims about products of 2^a+1 and 2^a+2^b+1 modulo 2^n-1. Run: gp -q FILE
\\ It exits with 0 only if every claim holds.
default(debugmem, 0);
default(parisizemax, 2^31);
held = 0;

report(n, claim, ok) = held += ok; print(if(ok, "OK   ", "FAIL "), "n = ", n, ": ", claim);

\\ A term is [bases, exponent]. The base [a] is 2^a+1, and [a, b] is 2^a+2^b+1.
decomposition(n, target, terms) =
{
  my(N = 2^n - 1, product = Mod(1, N), x);
  foreach(terms, term,
    x = 1;
    foreach(term[1], base,
      x += vecsum([x << a | a <- base]);
      x = bitand(x, N) + (x >> n));
    product *= Mod(x, N)^eval(term[2]));
  report(n, Str("the product is ", target), gcd(eval(target), N) == 1 && product == eval(target));
}

impossible(n, target, m) =
{
  my(bases = Set(vector(n, a, lift(Mod(2, m)^a + 1))), reached = vectorsmall(m), todo = List([1]), x);
  while(#todo,
    x = todo[#todo]; listpop(todo);
    foreach(bases, base, if(!reached[x * base % m + 1], reached[x * base % m + 1] = 1; listput(todo, x * base % m))));
  report(n, Str("no product of quadratics is ", target), (2^n - 1) % m == 0 && !reached[eval(target) % m + 1]);
}

)";
  for (const Certificate& certificate : certificates) {
    write_call(out, certificate, "\\\n");
    out << ";\n";
  }
  const std::size_t count = certificates.size();
  out << "\nprint(held, \" of " << count << " claims hold\");\nquit(held != " << count << ");\n";
  return out.str();
}

std::string to_python(const Certificates& certificates) { return python_script(certificates, ""); }

std::string python_script(const Certificates& certificates, const std::string& more) {
  std::ostringstream out;
  out << R"(#!/usr/bin/env python3
"""Rechecks claims about products of 2^a+1 and 2^a+2^b+1 modulo 2^n-1.

It exits with 0 only if every claim holds.
"""
import math
import sys

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
verdicts = []


def report(n: int, claim: str, ok: bool) -> None:
    verdicts.append(ok)
    print("OK  " if ok else "FAIL", f"n = {n}: {claim}")


def decomposition(n: int, target: str, terms: list) -> None:
    """A term is [bases, exponent]. The base [a] is 2^a+1, and [a, b] is 2^a+2^b+1."""
    N = 2**n - 1
    product = 1
    for bases, exponent in terms:
        x = 1
        for base in bases:
            x += sum(x << a for a in base)
            x = (x & N) + (x >> n)
        product = product * pow(x, int(exponent), N) % N
    ok = math.gcd(int(target), N) == 1 and product == int(target) % N
    report(n, f"the product is {target}", ok)


def impossible(n: int, target: str, m: int) -> None:
    bases = {(pow(2, a, m) + 1) % m for a in range(n)}
    reached, new = set(), {1}
    while new:
        reached |= new
        new = {x * base % m for x in new for base in bases} - reached
    ok = (2**n - 1) % m == 0 and int(target) % m not in reached
    report(n, f"no product of quadratics is {target}", ok)


)";
  for (const Certificate& certificate : certificates) {
    write_call(out, certificate, "\n  ");
    out << '\n';
  }
  out << more
      << "\nprint(sum(verdicts), \"of\", len(verdicts), \"claims hold\")\n"
         "sys.exit(0 if all(verdicts) else 1)\n";
  return out.str();
}

}  // namespace quadinv
