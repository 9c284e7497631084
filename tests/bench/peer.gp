\\ The PARI/GP side of the benchmark. bench.py hands it the certificates as a GP vector, so it is
\\ spared JSON, hashing and files. A certificate is [n, factors, complete, terms], a factor is
\\ [q, power], and a term is [list of a, exponent].
default(debugmem, 0);
default(parisize, 2^27);
default(threadsize, 2^26);

bases_mod(n, list) =
{
  my(x = 1, N = 2^n - 1);
  foreach(list, a, x += x << a; x = bitand(x, N) + (x >> n));
  Mod(x, N);
}

\\ As in quadinv, the gcd of the exponents is applied once, at the end.
is_minus_one(n, terms) =
{
  my(g = gcd([term[2] | term <- terms]));
  prod(i = 1, #terms, bases_mod(n, terms[i][1])^(terms[i][2] / g))^g == -1;
}

factors_hold(n, factors, complete) =
{
  my(rest = (2^n - 1) / prod(j = 1, #factors, factors[j][1]^factors[j][2]));
  denominator(rest) == 1 && (rest == 1 || !complete) && #select(f -> !ispseudoprime(f[1]), factors) == 0;
}

verified(c) = factors_hold(c[1], c[2], c[3]) && is_minus_one(c[1], c[4]);

\\ Logarithms of the bases in the 2-Sylow subgroup mod q.
two_logs(q, list) =
{
  my(alpha = valuation(q - 1, 2), R = q >> alpha, z = 3, g);
  if(alpha == 1, return([kronecker(2^a + 1, q) < 0 | a <- list]));
  while(kronecker(z, q) > 0, z++);
  g = Mod(z, q)^R;
  [znlog(Mod(2^a + 1, q)^R, g, [2^alpha, Mat([2, alpha])]) | a <- list];
}

\\ Algorithm 1, with the first bases that give an odd determinant.
algorithm1(n, primes) =
{
  my(list = [], rows = [], a = 0, row, sizes = [2^valuation(q - 1, 2) | q <- primes]~, y, RQ);
  while(#list < #primes,
    a++;
    row = fromdigits([kronecker(2^a + 1, q) < 0 | q <- primes], 2);
    foreach(rows, earlier, row = min(row, bitxor(row, earlier)));
    if(row, rows = concat(rows, row); list = concat(list, a)));
  y = matsolvemod(matconcat([two_logs(q, list) | q <- primes]~), sizes, sizes / 2);
  RQ = lcm([q >> valuation(q - 1, 2) | q <- primes]) * (2^n - 1) / vecprod(primes);
  [[[list[i]], y[i] % vecmax(sizes) * RQ] | i <- [1..#list]];
}

generated(c) = factors_hold(c[1], c[2], 1) && is_minus_one(c[1], algorithm1(c[1], [f[1] | f <- c[2]]));

cyclotomic_primes(d) = factor(polcyclo(d, 2))[, 1]~;

\\ Factors each cyclotomic value once, on all threads.
generated_unaided(ns) =
{
  my(ds = Set(concat(apply(divisors, ns))), known = parapply(cyclotomic_primes, ds));
  [is_minus_one(n, algorithm1(n, Set(concat([known[setsearch(ds, d)] | d <- divisors(n)])))) | n <- ns];
}

exportall();
