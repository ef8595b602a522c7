\\ Writes power_classes.tsv:  gp -q power_classes.gp > power_classes.tsv
default(parisizemax, 2^30);
setrand(1);
read("power_classes_row.gp");
both(f) = row(f, []); row(f, Set(vector(1 + random(3), i, prime(1 + random(12)))));
field(n, h) = my(f); until(polisirreducible(f), f = x^n + Pol(vector(n, i, random(2 * h + 1) - h))); f;
\\ A random field whose class number p divides.
torsion(n, h, p) = my(f); until(bnfinit(f).no % p == 0, f = field(n, h)); f;
{
  my(heights = [0, 3000, 100, 30, 12, 6, 4, 3]);
  for(n = 2, 8, for(i = 1, 3, both(field(n, heights[n])));
    both(field(n, 2));
    foreach(if(n < 5, [2, 3, 5, 7], [2, 3]), p, both(torsion(n, if(n < 6, heights[n], 7), p))));
  \\ Q, roots of unity, subfields, index divisors, and class groups of large rank.
  foreach([x, x^2 + 1, x^2 + 3, x^2 - 5, polcyclo(5), polcyclo(7), polcyclo(8), polcyclo(9), polcyclo(15), polcyclo(21),
    x^6 + 108, x^3 - x^2 - 2*x - 8, x^2 + 3321607, x^2 - 32009, x^2 + 11199, x^2 + 4849845, x^3 - 7*13*19*31,
    x^4 + 1000003, x^4 - 2*x^2 + 100003, x^6 + 3*7^2*13^2, x^8 - 6*x^4 + 235*x^2 - 3], f, both(f));
  foreach([x, x^2 + 23, x^3 - 2, x^5 - x - 1], f, row(f, [3, nextprime(10^12), nextprime(10^40)]));
}
