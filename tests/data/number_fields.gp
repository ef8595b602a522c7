\\ Writes number_fields.tsv: gp -q number_fields.gp | tr -d ' ' > number_fields.tsv
\\ Each line has a polynomial (constant term first), the field's discriminant and number of real places, an element x,
\\ and for some primes q the sorted list of [e, f, valuation of x, whether x is a local square, cube, 5th, 7th power].
setrand(1);
\\ Coefficients with high powers of small primes give index divisors and wild ramification.
coefficient() = (random(19) - 9) * [1, 1, 2, 4, 8, 3, 9, 27, 5, 25, 7][random(11) + 1];
polynomial(n) = my(f); until(poldegree(f) == n && polisirreducible(f), f = Pol(vector(n + 1, i, if(i == 1 && random(2), 1, coefficient())))); f;
is_power(K, P, c, p) =
{
  my(u, G, v = nfeltval(K, c, P, &u));
  if(P.p != p, return(v % p == 0 && nfmodpr(K, u, P)^((P.p^P.f - 1) / gcd(P.p^P.f - 1, p)) == 1));
  G = idealstar(K, idealpow(K, P, 1 + 2 * P.e));
  u = ideallog(K, u, G);
  for(i = 1, #u, if(u[i] % gcd(G.cyc[i], p), return(0)));
  v % p == 0;
}
line(f) =
{
  my(a = pollead(f), K = nfinit(a^(poldegree(f) - 1) * subst(f, x, x / a)), b, c, local_data);
  until(b, b = Pol(vector(poldegree(f), i, coefficient())));
  c = subst(b, x, x / a);
  local_data = [[q, vecsort([concat([P.e, P.f, nfeltval(K, c, P)], [is_power(K, P, c * a^(7 * p), p) | p <- [2, 3, 5, 7]]) | P <- idealprimedec(K, q)])] | q <- [2, 3, 5, 7, 29, 2^64 + 13]];
  print(Vecrev(f), "\t", K.disc, "\t", K.r1, "\t", Vecrev(b), "\t", local_data);
}
for(n = 1, 8, for(i = 1, 12, line(polynomial(n))));
foreach([polcyclo(8), polcyclo(9), polcyclo(7), polcyclo(15), polcyclo(24), x^3 - x^2 - 2*x - 8, x^8 - 6*x^4 + 235*x^2 - 3], f, line(f));
quit
