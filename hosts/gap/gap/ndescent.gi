# The functions of the package. doc/manual.xml describes them.

InstallGlobalFunction(SelmerGroupInfo, {curve, n} -> NDESCENT.Run("selmer", curve, n)[1]);
InstallGlobalFunction(SelmerDimension, {curve, n} -> SelmerGroupInfo(curve, n).dimension);
InstallGlobalFunction(SelmerImageOfPoint, {curve, n, point} -> NDESCENT.Run("selmer_image", curve, n, point)[1]);

InstallGlobalFunction(SelmerCoverings, {curve, n} -> List(
  NDESCENT.Run("descent", curve, n, NDESCENT.Option("limit", 0), NDESCENT.Option("modulo", [])), NDESCENT.FromModel));

InstallGlobalFunction(ObstructionAlgebra,
  {curve, n, element} -> NDESCENT.Algebra(NDESCENT.Run("selmer_class", curve, n, element)[3]));

InstallGlobalFunction(TrivialisationOfAlgebra, function(algebra)
  local field, basis, products, outcome;
  field := LeftActingDomain(algebra);
  if not IsPrimeField(field) then
    ErrorNoReturn("ndescent: the algebra must be over the rationals or a finite prime field");
  fi;
  basis := Basis(algebra);
  products := ListX(basis, basis, {a, b} -> Coefficients(basis, a * b));
  if IsFinite(field) then
    products := List(products, row -> List(row, Int));
  fi;
  outcome := NDESCENT.Run("trivialise", Characteristic(field), [], products)[1];
  if outcome.split = 0 then
    return rec(split := false, places := NDESCENT.Places(outcome.places), invariants := outcome.invariants);
  fi;
  return rec(split := true, isomorphism := AlgebraHomomorphismByImagesNC(algebra,
    FullMatrixAlgebra(field, Length(outcome.matrices[1])), BasisVectors(basis), List(outcome.matrices, m -> m * One(field))));
end);

InstallGlobalFunction(RankBounds, function(curve, n)
  local bounds;
  bounds := NDESCENT.Run("rank", curve, n, NDESCENT.Option("bound", 0), NDESCENT.Option("timeout", 0))[1];
  bounds.heights := List(bounds.heights, Float);
  bounds.interrupted := bounds.interrupted = 1;
  return bounds;
end);

InstallGlobalFunction(IsogenyDescent, function(curve)
  local isogenies, isogeny, name;
  isogenies := NDESCENT.Run("isogeny", curve, NDESCENT.Option("limit", 0))[1];
  for isogeny in isogenies do
    for name in ["cubics", "dual_cubics"] do
      isogeny.(name) := List(isogeny.(name), cubic -> NDESCENT.FromModel(NDESCENT.Run("model", cubic)[1]));
    od;
  od;
  return isogenies;
end);

NDESCENT.OnModel := {operation, model, rest...} ->
  CallFuncList(NDESCENT.Run, Concatenation([operation, NDESCENT.Model(model)], rest));

InstallGlobalFunction(GenusOneModelInfo, function(model)
  local results;
  results := NDESCENT.OnModel("model", model);
  return rec(degree := results[1].degree, coefficients := results[1].coefficients, c4 := results[1].c4,
    c6 := results[1].c6, jacobian := results[2].a_invariants);
end);

InstallGlobalFunction(MinimisedGenusOneModel, model -> NDESCENT.Transformed(NDESCENT.OnModel("minimise", model)));
InstallGlobalFunction(ReducedGenusOneModel, model -> NDESCENT.Transformed(NDESCENT.OnModel("reduce", model)));
InstallGlobalFunction(InsolublePlaces, model -> NDESCENT.Places(NDESCENT.OnModel("insoluble", model)[1]));
InstallGlobalFunction(PointsOnGenusOneModel, {model, bound} -> NDESCENT.OnModel("search", model, bound)[1]);

InstallGlobalFunction(CoveringMap,
  {model, curve} -> List(NDESCENT.OnModel("map", model, curve)[1], form -> NDESCENT.Form(form, NDESCENT.Variables(3))));
InstallGlobalFunction(CoveringImage, {model, curve, point} -> NDESCENT.OnModel("map_point", model, curve, point)[1]);

InstallGlobalFunction(AreEquivalentGenusOneModels, {a, b} -> NDESCENT.OnModel("equivalent", a, NDESCENT.Model(b))[1] = 1);

InstallGlobalFunction(SumOfGenusOneModels, function(a, b)
  local results;
  results := NDESCENT.OnModel("sum", a, NDESCENT.Model(b));
  if Length(results) = 1 then
    return rec(model := fail, places := NDESCENT.Places(results[1].places));
  fi;
  return rec(model := NDESCENT.FromModel(results[2]), places := []);
end);

InstallGlobalFunction(TranslationMatrices, function(model)
  local results;
  results := NDESCENT.OnModel("theta_group", model, GenusOneModelInfo(model).degree);
  return ListN(List(results[1].orbits, NDESCENT.Orbit), results[2], {orbit, matrix} ->
    rec(field := orbit.field, point := orbit.point, matrix := List(matrix, row -> List(row, orbit.element))));
end);
