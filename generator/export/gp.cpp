// A self-contained PARI/GP script, for a reviewer who trusts neither of our programs.
#include "export/format_table.hpp"
#include "export/notation.hpp"

namespace quadinv::exports {
namespace {

constexpr std::string_view gp_script =
    R"(\\ Rechecks claims about products of 2^a+1 and 2^a+2^b+1 modulo 2^n-1. Run: gp -q FILE
\\ It exits with 0 only if every claim holds.
default(debugmem, 0);
default(parisizemax, 2^31);
default(recover, 0);  \\ An error ends the script, with a status other than 0.
verdicts = List();

\\ The claim fails if evaluating it raises an error, as need() does.
report(n, claim, check) =
{
  my(ok = iferr(check(); 1, cause, 0));
  listput(verdicts, ok);
  print(if(ok, "OK   ", "FAIL "), "n = ", n, ": ", claim);
}

need(condition) = if(!condition, error("false"));
integer(x, least, most) = need(type(x) == "t_INT" && least <= x && x <= most); x;

\\ A string of digits, perhaps after a minus sign.
decimal(text) =
{
  my(codes = Vec(Vecsmall(text)), start = 1 + (codes[1] == 45));
  need(type(text) == "t_STR" && #codes >= start && vecmin(codes[start..#codes]) >= 48 && vecmax(codes) <= 57);
  eval(text);
}

positive(text) = integer(decimal(text), 1, oo);
mersenne(n) = 2^integer(n, 2, 2^20) - 1;
unit(n, target) = need(gcd(decimal(target), mersenne(n)) == 1); decimal(target);

\\ A term is [bases, exponent]. The base [a] is 2^a+1, and [a, b] is 2^a+2^b+1.
multiply_out(n, degree, terms) =
{
  my(N = mersenne(n), product = Mod(1, N), x);
  foreach(terms, term,
    x = 1;
    foreach(term[1], base,
      need(type(base) == "t_VEC" && 1 <= #base && #base < integer(degree, 2, 3));
      x += vecsum([x << integer(a, 0, n - 1) | a <- base]);
      while(x > N, x = bitand(x, N) + (x >> n)));
    product *= Mod(x, N)^positive(term[2]));
  lift(product);
}

decomposition(n, target, terms, degree = 2) =
{
  report(n, Str("a product of bases of degree at most ", degree, " is ", target), () ->
    need(multiply_out(n, degree, terms) == unit(n, target) % mersenne(n)));
}

impossible(n, target, m) =
{
  report(n, Str("no product of quadratics is ", target), () ->
    need(mersenne(n) % integer(m, 2, 2^24) == 0);
    my(bases = Set(vector(n, a, lift(Mod(2, m)^a + 1))), reached = vectorsmall(m), todo = List([1]), x);
    while(#todo,
      x = todo[#todo]; listpop(todo);
      foreach(bases, base, if(!reached[x * base % m + 1], reached[x * base % m + 1] = 1; listput(todo, x * base % m))));
    need(!reached[unit(n, target) % m + 1]));
}

impossible_by_symbol(n, target, modulus) =
{
  report(n, Str("no product of quadratics is ", target), () ->
    my(N = mersenne(n), m = positive(modulus));
    need(N % m == 0 && kronecker(unit(n, target), m) == -1);
    for(a = 0, n - 1, need(gcd(2^a + 1, N) != 1 || kronecker(2^a + 1, m) == 1)));
}

\\ Whether g has the order k mod m, where all primes of k must be among the proved ones.
has_order(g, k, m, proved) =
{
  my(rest = k);
  foreach(proved, l, if(k % l == 0, rest /= l^valuation(k, l); if(Mod(g, m)^(k / l) == 1, return(0))));
  rest == 1 && Mod(g, m)^k == 1;
}

\\ Each generator generates the units modulo its prime power, and is 1 modulo the earlier ones.
all_powers(n, degree, roots, generators) =
{
  report(n, Str("every unit is a product of bases of degree at most ", degree), () ->
    my(N = mersenne(n), proved = [], earlier = 1, p, m, g);
    foreach(roots, entry,
      p = positive(entry[1]);
      need(p > 1 && has_order(positive(entry[2]), p - 1, p, proved));
      proved = setunion(proved, [p]));
    foreach(generators, entry,
      p = positive(entry[1]); m = p^integer(entry[2], 1, n); g = multiply_out(n, degree, entry[3]);
      need(setsearch(proved, p) && gcd(p, earlier) == 1 && gcd(g, N) == 1 && (g - 1) % earlier == 0);
      need(has_order(g, m / p * (p - 1), m, proved));
      earlier *= m);
    need(earlier == N));
}

{{calls}}
held = vecsum(Vec(verdicts));
print(held, " of ", #verdicts, " claims hold");
quit(held != #verdicts || held < {{count}});
)";

}  // namespace

std::string write_gp(const Job& job) {
  std::string calls;
  for (const Certificate& certificate : job.powers) calls += call_of(certificate, "\\\n") + ";\n";
  for (const AllPowers& claim : job.all_powers) calls += call_of(claim, "\\\n") + ";\n";
  return fill_in(gp_script, {{"calls", calls},
                             {"count", std::to_string(job.powers.size() + job.all_powers.size())}});
}

}  // namespace quadinv::exports
