\\ The tests of the GP wrapper, beyond the examples of its manual. Run from this folder.

passed = failed = 0;
check(name, test) = if(iferr(test(), e, print(e); 0), passed++, failed++; print("FAILED: ", name));
fails_with(text, f) = iferr(f(); 0, e, #strsplit(Str(e), text) > 1);
with(name, value, f) = my(old = nddefault(name), result); nddefault(name, value); result = iferr(f(), e, nddefault(name, old); error(e)); nddefault(name, old); result;
has_jacobian(C, E) = ellminimalmodel(ellinit(ellfromeqn(subst(C, z, 1))))[1..5] == ellminimalmodel(E)[1..5];
is_representation(A, M) = #M == #A && M[1] != 0 && matrix(#A, #A, i, j, M[i] * M[j] - sum(k = 1, #A, A[i][k, j] * M[k])) == 0;
hamilton = [matid(4), [0,-1,0,0; 1,0,0,0; 0,0,0,-1; 0,0,1,0], [0,0,-1,0; 0,0,0,1; 1,0,0,0; 0,-1,0,0], [0,0,0,-1; 0,0,-1,0; 0,1,0,0; 1,0,0,0]];

E = ellinit([1, 1, 0, -1154, -15345]);
hard = ellinit([0, 0, 1, -1000003, 100000007]);
rows = [strsplit(line, "\t") | line <- readstr("../../tests/data/selmer3.tsv"), Vec(line)[1] != "#"];

check("four cubics of 681b1", () -> my(C = nddescent(E)); #Set(C) == 4 && #[c | c <- C, has_jacobian(c, E)] == 4);
check("quartics", () -> my(F = ellinit([0, 1, 1, -2, 0]), C = nddescent(F, 2)); #C == 3 && #[c | c <- C, ndinvariants(c) == [F.c4, F.c6]] == 3);
check("quintics", () -> my(F = ellinit([0, 1, 1, 0, 0]), C = nddescent(F, 5)); #C == 2 && ndinvariants(C[1]) == [F.c4, F.c6]);
check("a point through a quintic", () -> my(F = ellinit([0, 1, 1, 0, 0]), C = nddescent(F, 5)[1], P = ndmappoint(C, F, ndsearch(C, 10)[1])); ellisoncurve(F, P) && !ellisdivisible(F, P, 5));
check("two quadrics", () -> my(C = [x1*x2 - x3^2, x4^2 - x1^2 + x2^2]); ellminimalmodel(ndjacobian(C))[1..5] == [0, 0, 0, 4, 0] && setsearch(Set(ndsearch(C, 1)), [1, 1, 1, 0]));
check("typed input", () -> ndselmerrank("y² + xy = x³ + x² − 1154x − 15345") == 2 && ndselmerrank([-1/16, 0], 2) == 2);
check("a rank beyond 2-descent", () -> my(r = ndrank([542, 542])); r[1..3] == [0, 0, []] && r[5][1][1..3] == [2, 2, 2]);
check("a rank cut short", () -> ndrank([542, 542], 2, 10^12, 2)[1..2] == [0, 2]);
check("isogeny cubics", () -> my([phi] = ndisogeny([1, 0, 1, 84, 202], 2)); phi[2..3] == [0, 2] && #[c | c <- phi[7], has_jacobian(c, ellinit(phi[1]))] == 2);
check("the image of a point", () -> my(F = ellinit([0, 1, 1, -2, 0]), P = [0, 0], Q = [1, 0]); ndselmerimage(F, elladd(F, P, Q)) == (ndselmerimage(F, P) + ndselmerimage(F, Q)) % 3);
check("modulo points", () -> [#nddescent([0, 1, 1, -2, 0], 3, P) | P <- [[0, 0], [[0, 0], [0]], [0], [[0, 0], [1, 0]]]] == [1, 1, 4, 0]);
check("hyperelliptic form", () -> ndinvariants([t^4 + 2*t + 3, t^2]) == ndinvariants(y^2 + x^2*y - x^4 - 2*x - 3) && #ndminimise([x^3 - x, 1]) && mapget(ndmodel([x^3 - x, 1]), "degree") == 2 && ndselmerrank([x^3 - x, 1]) == 1);
check("points as columns", () -> my(F = [0, 1, 1, -2, 0]); ndselmerimage(F, [0, 0]~) == ndselmerimage(F, [0, 0]) && [#nddescent(F, 3, P) | P <- [[0, 0]~, [[0, 0]~, [1, 0]~]]] == [1, 0]);
check("known points", () -> ndrank([0, 0, 1, -1, 0], , , , [1, 0])[3][1][1] == 0);
check("typed fields", () -> my(r = ndrun("rank", [0, 0, 1, -1, 0])); abs(ellheight(mapget(r, "curve"), mapget(r, "points")[1]) - mapget(r, "heights")[1]) < 1e-9);
keeps_variable(v) = my(F = ellinit([Mod(v, v^2 - 5), 0]), C = nddescent(F, 2)[1]); mapget(ndcurve(F), "curve").a4 === F.a4 && liftall(ndjacobian(C).j) == 1728;
check("a field in any variable", () -> #select(keeps_variable, [x, y, z, t, 'w, 'alpha]) == 6);
check("a map over a field", () -> my(F = ellinit([0, 0, 1, -1, 0], nfinit(t^2 - 5)), C = ndrun("descent", F, ["n", 3]), D = mapget(mapget(C, "coverings")[1], "coefficients") * Mod(1, t^2 - 5)); ellisoncurve(F, ndmappoint(D, F, ndsearch(D, 5)[1])));
check("a field as an option", () -> mapget(ndrun("selmer", [t, 0], ["n", 2, "field", nfinit(t^2 - 5)]), "curve").a4 == Mod(t, t^2 - 5));
check("two fields", () -> fails_with("another field", () -> ndselmerrank([Mod(t, t^2 - 5), Mod(t, t^2 - 2)])));
check("a fraction", () -> ndrank(a/(b + c) + b/(a + c) + c/(a + b) - 4)[1..2] == [1, 1]);
check("4-coverings", () -> my(F = ellinit([0, 0, 1, -1, 0]), C = ndlift(nddescent(F, 2)[1])[1]); ndinvariants(C) == [F.c4, F.c6] && !mapget(ndpair(C), "obstructed") && #nddescent(F, 6)[1] == 9);
check("a real bound", () -> #ndsearch(y^2 - x^4 - 1, 1e2) == 4);
check("a sum", () -> my(C = nddescent(E), D = ndsum(C[1], C[2])[1]); [ndequivalent(D, c) | c <- C[1..2]] == [0, 0] && ndequivalent(D, C[3]) + ndequivalent(D, C[4]) == 1);
check("an obstruction algebra", () -> my(A = ndobstruction(E, [1, 0])); is_representation(A, ndtrivialise(A)[1]));
check("each method", () -> #[m | m <- ["hesse", "flex", "segre"], ndequivalent(with("method", m, () -> nddescent(E, 3, [], 1)[1]), nddescent(E)[1])] == 3);
check("unconditional", () -> with("proof", "unconditional", () -> ndselmer([0, 0, 1, -1, 0])) == [1, 1, []]);
check("alpha", () -> my([T, a] = ndalpha(E, [1, 0])[1]); ellmul(E, T, 3) == [0] && ispower(norm(a), 3));
check("theta group", () -> my([T, M] = ndtheta(nddescent(E)[1])[1]); M^3 == matdet(M) * matid(3) && M[1, 2] != 0);
check("map", () -> my(F = ellinit([0, 0, 1, -1, 0]), C = nddescent(F)[1], P = ndsearch(C, 5)[1], Q = substvec(ndmap(C, F), [x, y, z], P)); Q[1..2] / Q[3] == ndmappoint(C, F, P));
check("minimise", () -> ndinvariants(ndminimise(subst(x^3 + 2*y^3 + 3*z^3, x, 35*x + y))) == ndinvariants(x^3 + 2*y^3 + 3*z^3));

{
check("both engines on 50 curves", () ->
  my(sample = [rows[1 + i * #rows \ 50] | i <- [0..49]], groups() = [ndselmer(eval(row[2])) | row <- sample]);
  my(expected = [eval(row[3]) | row <- sample], hosted = with("engine", "pari", groups));
  [g[1] | g <- groups()] == expected && [g[1] | g <- hosted, setsearch(Set(g[3]), "host class group")] == expected);
}
check("PARI's word is named", () -> with("engine", "pari", () -> ndselmer(E)[3]) == ["GRH", "host class group"]);
check("cubics from PARI's units", () -> #[c | c <- with("engine", "pari", () -> nddescent(E)), has_jacobian(c, E)] == 4);
{
check("norm equation callback", () ->
  my(ask(a) = nd_norm_equation(Map(["modulus", [3, 0, 1]; "extension", [[-1/2], [], [1]]; "element", a])));
  my([solution] = ask([-1, 0]), element(c) = Mod(Polrev(c, y), y^2 + 3));
  element(solution[1])^2 - element(solution[2])^2 / 2 == -1);
}
{
check("the Black Box through rnfisnorm", () ->
  my(old = nd_norm_equation, M);
  asked = 0;
  nd_norm_equation = (request -> asked++; old(request));
  M = with("engine", "pari", () -> ndtrivialise(hamilton, t^2 + 10003)[1]);
  nd_norm_equation = old;
  asked && is_representation(hamilton, M));
}
check("an error in a callback", () -> my(old = nd_power_classes, ok); nd_power_classes = (r -> error("no units")); ok = fails_with("no units", () -> with("engine", "pari", () -> ndselmerrank(E))); nd_power_classes = old; ok);

check("singular curve", () -> fails_with("singular", () -> ndselmerrank([0, 0])) && fails_with("singular", () -> ndselmerrank(ellinit([0, 0]))));
check("unsupported n", () -> fails_with("argument n: unsupported n = 11", () -> ndselmerrank(E, 11)) && fails_with("n = 4", () -> ndselmerrank(E, 4)));
check("negative n", () -> fails_with("-3", () -> ndselmerrank(E, -3)));
check("other fields", () -> #[K | K <- [7, O(7^3)], fails_with("over Q", () -> ndselmerrank(ellinit([1, 1], K)))] == 2);
check("a residue", () -> fails_with("argument curve: Mod(1, 7) is a t_INTMOD", () -> ndselmerrank([Mod(1, 7), 1])));
check("named arguments", () -> fails_with("argument bound", () -> ndsearch(x^3 + y^3 + z^3, -1)) && fails_with("argument modulo", () -> nddescent(E, 2, [1, 1])) && fails_with("argument other", () -> ndsum(x^3 + y^3 + z^3, x)));
check("a timeout", () -> with("timeout", 0.1, () -> fails_with("timed out", () -> ndsearch(3*x^3 + 4*y^3 + 5*z^3, 10^12))));
check("what a timeout leaves", () -> my(r = ndrun("search", 3*x^3 + 4*y^3 + 5*z^3, ["bound", 10^12; "timeout", 1/10])); mapget(r, "status") == "timeout" && mapget(r, "degree") == 3);
check("bad setting", () -> fails_with("one of", () -> nddefault("proof", "none")));

check("alarm", () -> errname(alarm(1, ndsearch(3*x^3 + 4*y^3 + 5*z^3, 10^12))) == "e_ALARM");
check("alarm with threads", () -> with("jobs", 2, () -> errname(alarm(1, ndselmerrank(hard)))) == "e_ALARM");
check("alarm in a callback", () -> with("engine", "pari", () -> errname(alarm(1, ndselmerrank(hard)))) == "e_ALARM");
check("callbacks leave no clone", () -> with("engine", "pari", () -> ndselmerrank(E); my(before = getheap()[1]); for(i = 1, 10, ndselmerrank(E)); getheap()[1] - before < 10));

print("gp: ", passed, " passed, ", failed, " failed");
quit
