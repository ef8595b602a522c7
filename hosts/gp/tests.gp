\\ The tests of the GP wrapper, beyond the examples of its manual. Run from this folder.

passed = failed = 0;
check(name, test) = if(iferr(test(), e, print(e); 0), passed++, failed++; print("FAILED: ", name));
fails_with(text, f) = iferr(f(); 0, e, #strsplit(Str(e), text) > 1);
with(name, value, f) = my(old = nddefault(name), result); nddefault(name, value); result = iferr(f(), e, nddefault(name, old); error(e)); nddefault(name, old); result;
has_jacobian(C, E) = ellminimalmodel(ellinit(ellfromeqn(subst(C, z, 1))))[1..5] == ellminimalmodel(E)[1..5];

E = ellinit([1, 1, 0, -1154, -15345]);
hard = ellinit([0, -1, 0, -66020924, -65074271436]);
rows = [strsplit(line, "\t") | line <- readstr("../../tests/data/selmer3.tsv"), Vec(line)[1] != "#"];

check("four cubics of 681b1", () -> my(C = nddescent(E)); #Set(C) == 4 && #[c | c <- C, has_jacobian(c, E)] == 4);
check("quartics", () -> my(F = ellinit([0, 1, 1, -2, 0]), C = nddescent(F, 2)); #C == 3 && #[c | c <- C, ndinvariants(c) == [F.c4, F.c6]] == 3);
check("quintics", () -> my(F = ellinit([0, 1, 1, 0, 0]), C = nddescent(F, 5)); #C == 2 && ndinvariants(C[1]) == [F.c4, F.c6]);
check("each method", () -> #[m | m <- ["hesse", "flex", "segre"], ndequivalent(with("method", m, () -> nddescent(E, 3, [], 1)[1]), nddescent(E)[1])] == 3);
check("unconditional", () -> with("proof", "unconditional", () -> ndselmer([0, 0, 1, -1, 0])) == [1, 1, []]);
check("alpha", () -> my([[T, a]] = ndalpha(E, [1, 0])); ellmul(E, T, 3) == [0] && ispower(norm(a), 3));
check("theta group", () -> my([[T, M]] = ndtheta(nddescent(E)[1])); M^3 == matdet(M) * matid(3) && M[1, 2] != 0);
check("map", () -> my(F = ellinit([0, 0, 1, -1, 0]), C = nddescent(F)[1], P = ndsearch(C, 5)[1], Q = substvec(ndmap(C, F), [x, y, z], P)); Q[1..2] / Q[3] == ndmappoint(C, F, P));
check("minimise", () -> ndinvariants(ndminimise(subst(x^3 + 2*y^3 + 3*z^3, x, 35*x + y))) == ndinvariants(x^3 + 2*y^3 + 3*z^3));

{
check("both engines on 50 curves", () ->
  my(sample = [rows[1 + i * #rows \ 50] | i <- [0..49]], dimensions() = [ndselmerrank(eval(row[2])) | row <- sample]);
  my(expected = [eval(row[3]) | row <- sample]);
  dimensions() == expected && with("engine", "pari", dimensions) == expected);
}
check("PARI's word is named", () -> with("engine", "pari", () -> ndselmer(E)[3]) == ["GRH", "host class group"]);
check("cubics from PARI's units", () -> #[c | c <- with("engine", "pari", () -> nddescent(E)), has_jacobian(c, E)] == 4);
{
check("norm equation callback", () ->
  my(ask(a) = nd_norm_equation(Map(["modulus", [3, 0, 1]; "extension", [[-1/2], [], [1]]; "element", a])));
  my([solution] = ask([-1, 0]), element(c) = Mod(Polrev(c, y), y^2 + 3));
  element(solution[1])^2 - element(solution[2])^2 / 2 == -1);
}
check("an error in a callback", () -> my(old = nd_power_classes, ok); nd_power_classes = (r -> error("no units")); ok = fails_with("no units", () -> with("engine", "pari", () -> ndselmerrank(E))); nd_power_classes = old; ok);

check("singular curve", () -> fails_with("singular", () -> ndselmerrank([0, 0])));
check("unsupported n", () -> fails_with("n = 4", () -> ndselmerrank(E, 4)));
check("negative n", () -> fails_with("-3", () -> ndselmerrank(E, -3)));
check("finite field", () -> fails_with("over Q", () -> ndselmerrank(ellinit([1, 1], 7))));
check("bad setting", () -> fails_with("one of", () -> nddefault("proof", "none")));

check("alarm", () -> errname(alarm(1, ndselmerrank(hard))) == "e_ALARM");
check("alarm with threads", () -> with("jobs", 2, () -> errname(alarm(1, ndselmerrank(hard)))) == "e_ALARM");
check("alarm in a callback", () -> with("engine", "pari", () -> errname(alarm(1, ndselmerrank(hard)))) == "e_ALARM");
check("a clean stack", () -> my(before = getstack()); ndselmerrank(E); getstack() == before);

print("gp: ", passed, " passed, ", failed, " failed");
quit
