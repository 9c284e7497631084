\\ The PARI/GP side of the benchmark. peers.py hands it the certificates as a GP vector, so it is
\\ spared JSON, hashing and files. A certificate is [n, factors, complete, terms], a factor is
\\ [q, power], and a term is [list of a, exponent].
default(debugmem, 0);
default(parisize, 2^27);
default(threadsize, 2^26);

\\ With same_algorithm set, GP gets the identity pattern, Lucas-Lehmer and folding. Below these sizes its
\\ own functions are faster than a loop in the interpreter, so it keeps them.
least_lucas_lehmer = 600;
least_folded = 1200;

folded(x, n, N) = x = bitand(x, N) + (x >> n); if(x >= N, x - N, x);

power_mod(x, e, n) =
{
  my(N = 2^n - 1, small, y = 1);
  if(!same_algorithm || n < least_folded, return(lift(Mod(x, N)^e)));
  small = vector(min(e, 7), i, y = folded(y * x, n, N));
  y = 1;
  foreach(digits(e, 8), digit,
    for(i = 1, 3, y = folded(sqr(y), n, N));
    if(digit, y = folded(y * small[digit], n, N)));
  y;
}

is_prime(q) =
{
  my(p = exponent(q) + 1, s = 4);
  if(!same_algorithm || p < least_lucas_lehmer || bitand(q, q + 1), return(ispseudoprime(q)));
  for(i = 3, p, s = folded(sqr(s), p, q) - 2);
  s % q == 0;
}

bases_mod(n, list) =
{
  my(x = 1, N = 2^n - 1);
  foreach(list, a, x += x << a; x = bitand(x, N) + (x >> n));
  x % N;
}

\\ As in quadinv, the gcd of the exponents is applied once, at the end.
is_minus_one(n, terms) =
{
  my(g = gcd([term[2] | term <- terms]), N = 2^n - 1, x = 1);
  foreach(terms, term, x = folded(x * power_mod(bases_mod(n, term[1]), term[2] / g, n), n, N));
  power_mod(x, g, n) == N - 1;
}

factors_divide(n, factors, complete) =
{
  my(rest = (2^n - 1) / prod(j = 1, #factors, factors[j][1]^factors[j][2]));
  denominator(rest) == 1 && (rest == 1 || !complete);
}

verified(c) = factors_divide(c[1], c[2], c[3]) && !#select(f -> !is_prime(f[1]), c[2]) && is_minus_one(c[1], c[4]);

\\ Logarithms of the bases in the 2-Sylow subgroup mod q.
two_logs(q, list) =
{
  my(alpha = valuation(q - 1, 2), R = q >> alpha, z = 3, g);
  if(alpha == 1, return([kronecker(2^a + 1, q) < 0 | a <- list]));
  while(kronecker(z, q) > 0, z++);
  g = Mod(z, q)^R;
  [znlog(Mod(2^a + 1, q)^R, g, [2^alpha, Mat([2, alpha])]) | a <- list];
}

\\ For each prime, a base that is a non-residue mod it alone; or [] if some prime has none.
identity_pattern(n, primes) =
{
  my(found = vector(#primes), left = #primes, x, only);
  forstep(a = 5, n - 2, 2,
    x = 2^a + 1; only = 0;
    for(j = 1, #primes, if(kronecker(x, primes[j]) < 0, if(only || found[j], next(2)); only = j));
    if(only, found[only] = a; if(!left--, return(found))));
  [];
}

odd_determinant(primes) =
{
  my(list = [], rows = [], a = 0, row);
  while(#list < #primes,
    a++;
    row = fromdigits([kronecker(2^a + 1, q) < 0 | q <- primes], 2);
    foreach(rows, earlier, row = min(row, bitxor(row, earlier)));
    if(row, rows = concat(rows, row); list = concat(list, a)));
  list;
}

\\ As in quadinv and the paper, the identity pattern is tried first.
algorithm1(n, primes) =
{
  my(list = if(same_algorithm, identity_pattern(n, primes), []), sizes = [2^valuation(q - 1, 2) | q <- primes]~, y, RQ);
  if(!#list, list = odd_determinant(primes));
  y = matsolvemod(matconcat([two_logs(q, list) | q <- primes]~), sizes, sizes / 2);
  RQ = lcm([q >> valuation(q - 1, 2) | q <- primes]) * (2^n - 1) / vecprod(primes);
  [[[list[i]], y[i] % vecmax(sizes) * RQ] | i <- [1..#list]];
}

primes_of(c) = [f[1] | f <- c[2]];
generated(c) = factors_divide(c[1], c[2], 1) && is_minus_one(c[1], algorithm1(c[1], primes_of(c)));

\\ The generator tests a prime once, however many n it serves.
all_generated(C) = concat(parapply(is_prime, Set(concat(apply(primes_of, C)))), parapply(generated, C));

cyclotomic_primes(d) = factor(polcyclo(d, 2))[, 1]~;

\\ Factors each cyclotomic value once, on all threads.
generated_unaided(ns) =
{
  my(ds = Set(concat(apply(divisors, ns))), known = parapply(cyclotomic_primes, ds));
  [is_minus_one(n, algorithm1(n, Set(concat([known[setsearch(ds, d)] | d <- divisors(n)])))) | n <- ns];
}
