\\ Each row: a polynomial from its constant term up, S, and dim L(S,p) for p = 2, 3, 5, 7 from PARI's bnfinit.
row(f, S) = {
  my(K = bnfinit(f, 1), P = concat(concat([[]], [idealprimedec(K, q) | q <- S])));
  my(cyc = if(#P, bnfsunit(K, P)[5][2], K.cyc));
  my(dim = p -> #P + K.r1 + K.r2 - 1 + (K.tu[1] % p == 0) + #[c | c <- cyc, c % p == 0]);
  print(strjoin(Vecrev(f), " "), "\t", strjoin(S, " "), "\t", strjoin(apply(dim, [2, 3, 5, 7]), " "));
}
