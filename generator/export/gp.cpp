// A self-contained PARI/GP script, for a reviewer who trusts neither of our programs.
#include "export/claims.hpp"
#include "export/notation.hpp"

namespace quadinv {
namespace {

constexpr std::string_view gp_script =
    R"(\\ Rechecks claims about products of 2^a+1 and 2^a+2^b+1 modulo 2^n-1. Run: gp -q FILE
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

{{calls}}
print(held, " of {{count}} claims hold");
quit(held != {{count}});
)";

}  // namespace

std::string to_gp(const Certificates& certificates) {
  std::string calls;
  for (const Certificate& certificate : certificates) calls += call_of(certificate, "\\\n") + ";\n";
  return fill_in(gp_script, {{"calls", calls}, {"count", std::to_string(certificates.size())}});
}

}  // namespace quadinv
