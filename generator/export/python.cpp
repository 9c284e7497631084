// A self-contained Python script, for a reviewer who trusts neither of our programs.
#include "export/claims.hpp"
#include "export/notation.hpp"

namespace quadinv {
namespace {

constexpr std::string_view python_program = R"(#!/usr/bin/env python3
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


{{calls}}{{more}}
print(sum(verdicts), "of", len(verdicts), "claims hold")
sys.exit(0 if all(verdicts) else 1)
)";

constexpr std::string_view python_sbox_checker = R"(

def apply(steps: list, x: int) -> int:
    """A step lists pairs [m, c]. Its value is the XOR of each c whose m lies within x."""
    for step in steps:
        y = 0
        for m, c in step:
            if m & x == m:
                y ^= c
        x = y
    return x


def sbox(n: int, degree: int, table: list, steps: list) -> None:
    ok = sorted(table) == list(range(2**n)) and all(bin(m).count("1") <= degree for step in steps for m, _ in step)
    ok = ok and table == [apply(steps, x) for x in range(2**n)]
    report(n, f"steps of degree at most {degree} compose to the table", ok)


)";

constexpr std::string_view python_sbox = R"(sbox({{n}}, {{degree}},
  [{{table}}], [
{{steps}}])
)";

}  // namespace

std::string to_python(const Certificates& certificates) { return python_script(certificates, ""); }

std::string python_script(const Certificates& certificates, const std::string& more) {
  std::string calls;
  for (const Certificate& certificate : certificates) calls += call_of(certificate, "\n  ") + "\n";
  return fill_in(python_program, {{"calls", calls}, {"more", more}});
}

std::string exports::python(const Claims& claims) {
  std::string more(claims.sboxes.empty() ? "" : python_sbox_checker);
  for (const SboxCertificate& certificate : claims.sboxes) {
    std::string table;
    for (const sbox::Word y : certificate.table) table += std::to_string(y) + ", ";
    std::string steps;
    for (const sbox::NormalForm& step : certificate.steps) {
      std::string pairs;
      for (const auto& [mask, coefficient] : step)
        pairs += fill_in("[{{m}}, {{c}}], ",
                         {{"m", std::to_string(mask)}, {"c", std::to_string(coefficient)}});
      steps += fill_in("  [{{pairs}}],\n", {{"pairs", pairs}});
    }
    more += fill_in(python_sbox, {{"n", std::to_string(certificate.n)},
                                  {"degree", std::to_string(certificate.degree)},
                                  {"table", table},
                                  {"steps", steps}});
  }
  return python_script(claims.powers, more);
}

}  // namespace quadinv
