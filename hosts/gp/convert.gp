\\ Between GP's objects and the texts and typed values of the library.

\\ ---- Arguments

nd_fault(name, cause) = error("ndescent: argument ", name, ": ", cause);
nd_is_vector(v) = type(v) == "t_VEC" || type(v) == "t_COL";

\\ The 14th entry of an ellinit structure is the kind of its base ring: 1 for Q, and 5 for a number field.
nd_is_ell(v) = type(v) == "t_VEC" && #v == 16 && type(v[14]) == "t_VECSMALL";

\\ The polynomial of the number field over which an object lies, or 0.
nd_field(v) = {
  my(t = type(v), found);
  if(t == "t_POLMOD", return(v.mod));
  if(nd_is_ell(v), return(if(v[14] === Vecsmall(5), v.nf.pol, nd_field(v[1..5]))));
  if(t == "t_RFRAC", v = [numerator(v), denominator(v)], t != "t_POL" && t != "t_MAT" && !nd_is_vector(v), return(0));
  foreach(Vec(v), a, if(found = nd_field(a), return(found)));
  0;
}

\\ The object with rows for columns, and with polynomials in `letter` for the elements of the field of `pol`.
nd_plain(name, v, pol, letter) = {
  my(t = type(v), plain = (a -> nd_plain(name, a, pol, letter)));
  if(t == "t_INT" || t == "t_FRAC" || t == "t_STR" || t == "t_REAL", return(v));
  if(t == "t_POLMOD",
    if(subst(v.mod / pollead(v.mod), variable(v.mod), 'x) != subst(pol / pollead(pol), variable(pol), 'x), nd_fault(name, "it lies over another field"));
    return(substvec(plain(lift(v)), [variable(v.mod)], [letter])));
  if(t == "t_POL",
    my(X = variable(v), is_generator = pol && X == variable(pol) && !setsearch(Set(['x, 'y, 'z]), X));
    return(if(v, subst(Polrev(apply(plain, Vecrev(v)), nd_highest), nd_highest, if(is_generator, letter, X)), 0)));
  if(t == "t_RFRAC", return(plain(numerator(v)) / plain(denominator(v))));
  if(nd_is_ell(v),
    if(v[14][1] != 1 && v[14][1] != 5 && !nd_field(v), nd_fault(name, "the curve must be over Q or a number field"));
    return(plain(v[1..5])));
  if(t == "t_MAT", return(apply(plain, v)));
  if(nd_is_vector(v) || t == "t_VECSMALL", return(apply(plain, Vec(v))));
  nd_fault(name, Str(v, " is a ", t, ": give rational numbers, or polmods over a number field"));
}
nd_highest = varhigher("nd");

\\ [Q, P] stands for y^2 + P y = Q, as in hyperellratpoints. A model keeps the degree 2 even if Q is a cubic.
nd_hyperelliptic(name, v, letter) = {
  if(type(v) != "t_VEC" || #v != 2 || [a | a <- v, nd_is_vector(a) || type(a) == "t_STR"], return(v));
  my(X = [a | a <- variables(v), a != letter]);
  if(#X != 1, return(v));
  my([Q, P] = subst(v, X[1], 'x));
  if(poldegree(Q, 'x) > 4 || poldegree(P, 'x) > 2, nd_fault(name, "in [Q, P] the degrees are at most 4 and 2"));
  if(name == "curve", Str("y^2 + (", P, ")*y = ", Q), concat(Vec(P + 0 * 'x, -3), Vec(Q + 0 * 'x, -5)));
}

nd_text(name, v, pol, letter) = {
  if(name == "curve" && v === [], nd_fault(name, "it is [], which ellinit returns for a singular curve"));
  if(name == "field" && type(v) != "t_STR", return(Str(subst(pol, variable(pol), letter))));
  Str(nd_hyperelliptic(name, nd_plain(name, v, pol, letter), if(pol, letter, 0)));
}

\\ Options as pairs [name, value], from [name, value, ...], a matrix of two columns, or a Map.
nd_pairs(options) = {
  if(type(options) == "t_LIST", options = Mat(options));
  if(type(options) == "t_MAT", return([options[i, ] | i <- [1..matsize(options)[1]]]));
  if(type(options) != "t_VEC" || #options % 2, error("ndescent: options are [name, value, name, value, ...]"));
  [options[2 * i - 1 .. 2 * i] | i <- [1 .. #options / 2]];
}

\\ ---- Results. `w` is the generator of the base field as a polmod, or 0.

nd_value(v, w) = {
  my(t = type(v));
  if(t == "t_VEC", return([nd_value(a, w) | a <- v]));
  if(t == "t_MAT", return(Map(matrix(#v~, 2, i, j, if(j == 1, v[i, 1], nd_value(v[i, 2], w))))));
  if(t != "t_COL", return(v));
  my([kind, plain] = v);
  if(kind == "polynomial", return(nd_polynomial(Map(plain), w)));
  if(kind == "model", return(nd_value(mapget(Map(plain), "equations"), w)));
  v = nd_value(plain, w);
  if(kind == "real", eval(v) * 1.,
    v === "oo", oo,
    kind == "field", Polrev(v, variable(w.mod)),
    kind == "element", Mod(Polrev(v, variable(w.mod)), w.mod),
    kind == "curve", nd_ellinit(v, w),
    kind == "point", if(#v, v, [0]),
    kind == "matrix", matrix(#v, if(#v, #v[1]), i, j, v[i][j]),
    v);
}

\\ GP has number fields only for monic integral polynomials.
nd_ellinit(a, w) = if(w && pollead(w.mod) == 1 && denominator(content(w.mod)) == 1, ellinit(a, nfinit([w.mod, 10^6])), ellinit(a));

\\ Coefficients need a variable of lower priority than those of the polynomial.
nd_polynomial(f, w) = {
  my(X = [eval(Str("'", name)) | name <- mapget(f, "variables")]);
  if(w,
    my(v = variable(w.mod), lowest = variables(X)[#X]);
    if(v == lowest || variable(v + lowest) == v, my(u = varlower("w", lowest)); w = Mod(u, subst(w.mod, v, u))));
  simplify(vecsum([nd_value(term[1], w) * factorback(X, term[2]) | term <- mapget(f, "terms")]));
}
