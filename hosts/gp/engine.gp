\\ The callbacks of nddefault("engine", "pari"). Each takes a request of ndescent.h as a Map and returns its answer.

\\ [bnf, the image of the root of pol, the map back to coefficients in that root], for the field that pol defines.
nd_number_field(pol) = {
  my([reduced, root] = polredbest(pol, 1), bnf = bnfinit(reduced, 1), degree = poldegree(pol));
  my(generator = if(degree > 1, modreverse(root), 0));
  [bnf, root, a -> Vecrev(lift(subst(lift(nfbasistoalg(bnf, a)), variable(pol), generator)), degree)];
}

\\ L(S, p) is the group of T-units with valuations divisible by p outside S, once T generates the class group.
nd_power_classes(request) = {
  my(p = mapget(request, "p"), [bnf, root, back] = nd_number_field(Polrev(mapget(request, "modulus"), 'x)));
  if(mapget(request, "unconditional") && !bnfcertify(bnf), error("bnfcertify failed"));
  my(S = concat(concat([[]], [idealprimedec(bnf, q) | q <- mapget(request, "primes")])));
  my(extra = concat(concat([[]], [idealfactor(bnf, g)[, 1]~ | g <- bnf.gen])));
  extra = Set([P | P <- extra, !setsearch(Set(mapget(request, "primes")), P.p)]);
  my(units = [if(type(u) == "t_MAT", u, Mat([u, 1])) | u <- bnfunits(bnf, concat(S, extra))[1]]);
  my(factors = Set(concat([u[, 1]~ | u <- units])), exponents = matrix(#units, #factors));
  for(i = 1, #units, for(j = 1, #units[i]~, exponents[i, setsearch(factors, units[i][j, 1])] += units[i][j, 2]));
  if(#extra,
    my(valuations = exponents * matrix(#factors, #extra, i, j, nfeltval(bnf, factors[i], extra[j])));
    exponents = lift(matker(Mod(valuations~, p)))~ * exponents);
  [apply(back, factors), [exponents[i, ] % p | i <- [1..matsize(exponents)[1]]]];
}

nd_norm_equation(request) = {
  my(modulus = Polrev(mapget(request, "modulus"), 'y), [bnf, root, back] = nd_number_field(modulus));
  my(into(c) = subst(Polrev(c, 'y), 'y, root), extension = Polrev(apply(into, mapget(request, "extension")), 'x));
  \\ rnfisnorm needs a monic integral polynomial: scale the generator by d.
  extension /= pollead(extension);
  my(d = denominator(content(liftall(extension)), 1), degree = poldegree(extension));
  my(field = rnfisnorminit(bnf, subst(extension, 'x, 'x / d) * d^degree, 1));
  my([solution, rest] = rnfisnorm(field, into(mapget(request, "element"))));
  if(rest != 1, error("rnfisnorm found no solution"));
  [apply(back, Vecrev(subst(liftall(solution), 'x, d * 'x) + 0 * 'x, degree))];
}

nd_factor(request) = factor(mapget(request, "n"))[, 1]~;
