\\ Writes small_fields.tsv:  gp -q small_fields.gp > small_fields.tsv
\\ With ALL_FIELDS set it lists every quadratic field to |disc| = 20,000, and thousands of degree 3 and 4.
default(parisizemax, 2^30);
setrand(1);
read("power_classes_row.gp");
{
  my(all = getenv("ALL_FIELDS") != 0, seen = Map());
  my(sets = [[], [2], [3], [2, 3], [3, 163]], some = () -> sets[1 + random(#sets)]);
  for(d = -20000, 20000, if(d != 1 && isfundamental(d) && (all || !random(300)), row(x^2 - core(d), some())));
  \\ Small class groups leave few shapes of ideals, and in these fields all are skew.
  foreach([43, 67, 163, 235, 267, 403, 427, 907, 1555, 2683, 3763, 5923], d, foreach(sets, S, row(x^2 + d, S)));
  foreach([1, 2, 3, 7, 11, 19, 43, 67, -5], d, row(polcompositum(x^2 + 163, x^2 + d)[1], some()));
  foreach([3, 4], n, for(i = 1, if(all, 4000, 40),
    my(h = 1 + random(12), f = x^n + Pol(vector(n, j, random(2 * h + 1) - h)));
    if(polisirreducible(f) && !mapisdefined(seen, f), mapput(seen, f, 1); row(f, some()))));
  \\ Pure and biquadratic fields, which have subfields or very skew orders.
  for(a = 2, if(all, 300, 6), foreach([x^3 - a, x^4 - a, x^4 + a, x^4 + a*x^2 + 1, x^4 - a*x^2 + 1], f,
    if(polisirreducible(f), row(f, some()))));
}
