# The functions of the package. doc/manual.xml describes them.

InstallGlobalFunction(DescentOperations, {} -> NDESCENT.Value(NDESCENT_CALL([]), fail));

NDESCENT.operations := DescentOperations();

# The arguments, and those of GAP's options that the operation has and the arguments lack.
NDESCENT.Arguments := function(operation, input, given)
  local description, names, arguments, name;
  description := First(NDESCENT.operations, description -> description.name = operation);
  if description = fail then
    ErrorNoReturn("ndescent: there is no operation ", operation);
  fi;
  names := List(description.arguments, argument -> argument.name);
  arguments := ShallowCopy(given);
  arguments.(names[1]) := input;
  for name in Concatenation(names, ["proof", "method", "jobs", "timeout"]) do
    if not IsBound(arguments.(name)) and ValueOption(name) <> fail then
      arguments.(name) := ValueOption(name);
    fi;
  od;
  if IsBound(arguments.modulo) and IsList(arguments.modulo) and ForAll(arguments.modulo, IsList) then
    # The library writes the origin as [0].
    arguments.modulo := List(arguments.modulo, point -> Concatenation(point, ListWithIdenticalEntries(Maximum(0, 1 - Length(point)), 0)));
  fi;
  if IsBound(arguments.bound) and arguments.bound = 0 and operation = "rank" then
    Unbind(arguments.bound);
  fi;
  return arguments;
end;

InstallGlobalFunction(RunDescentOperation, function(operation, input, given...)
  local arguments, irrationals, base, texts, name, record;
  arguments := NDESCENT.Arguments(operation, input, Concatenation(given, [rec()])[1]);
  irrationals := NDESCENT.Irrationals(List(RecNames(arguments), name -> arguments.(name)));
  if not IsBound(arguments.field) and not IsEmpty(irrationals) then
    arguments.field := NDESCENT.FieldOf(irrationals);
  fi;
  base := fail;
  if IsBound(arguments.field) and IsIdenticalObj(arguments.field, Rationals) then
    Unbind(arguments.field);
  elif IsBound(arguments.field) and IsField(arguments.field) and Characteristic(arguments.field) = 0 then
    base := NDESCENT.Base(arguments.field);
    arguments.field := NDESCENT.InW(base.polynomial);
  fi;
  texts := [operation];
  for name in RecNames(arguments) do
    Append(texts, [name, NDESCENT.Text(name, arguments.(name), base)]);
  od;
  record := NDESCENT_CALL(List(texts, CopyToStringRep));
  if IsString(record) then
    ErrorNoReturn("ndescent: ", record);
  elif record.status = "error" then
    ErrorNoReturn("ndescent: ", record.message);
  elif base = fail and IsBound(record.field) then
    base := NDESCENT.Base(AlgebraicExtensionNC(Rationals, UnivariatePolynomial(Rationals, record.field.plain / Last(record.field.plain)), "w"));
  fi;
  return NDESCENT.Value(record, base);
end);

# The record of an operation that must finish.
NDESCENT.Run := function(arguments...)
  local record;
  record := CallFuncList(RunDescentOperation, arguments);
  if record.status <> "ok" then
    ErrorNoReturn("ndescent: ", record.message);
  fi;
  return record;
end;

NDESCENT.Models := coverings -> List(coverings, covering -> covering.coefficients);

NDESCENT.Limit := function(for_none)
  if ValueOption("limit") in [fail, 0] then
    return for_none;
  fi;
  return ValueOption("limit");
end;

InstallGlobalFunction(SelmerGroupInfo, {curve, n} -> NDESCENT.Run("selmer", curve, rec(n := n)));
InstallGlobalFunction(SelmerImageOfPoint,
  {curve, n, point} -> NDESCENT.Run("selmer", curve, rec(n := n, modulo := [point])).point_images[1]);
InstallGlobalFunction(SelmerCoverings,
  {curve, n} -> NDESCENT.Models(NDESCENT.Run("descent", curve, rec(n := n, limit := NDESCENT.Limit(2 ^ 64 - 1))).coverings));

InstallGlobalFunction(SelmerDimension, function(curve, n)
  local info;
  info := SelmerGroupInfo(curve, n);
  if not IsBound(info.dimension) then
    NDESCENT.Fault("n", "for n = ", n, " the group has no dimension: see SelmerGroupInfo");
  fi;
  return info.dimension;
end);

InstallGlobalFunction(ObstructionAlgebra,
  {curve, n, element} -> NDESCENT.Algebra(NDESCENT.Run("selmer_class", curve, rec(n := n, element := element)).algebra));

InstallGlobalFunction(TrivialisationOfAlgebra, function(algebra)
  local field, basis, products, outcome;
  field := LeftActingDomain(algebra);
  if not IsPrimeField(field) then
    NDESCENT.Fault("algebra", "it must be over the rationals or a finite prime field");
  fi;
  basis := Basis(algebra);
  products := ListX(basis, basis, {a, b} -> Coefficients(basis, a * b));
  if IsFinite(field) then
    products := List(products, row -> List(row, Int));
  fi;
  outcome := NDESCENT.Run("trivialise", products, rec(characteristic := Characteristic(field)));
  if not outcome.split then
    return rec(split := false, places := outcome.places, invariants := outcome.invariants);
  fi;
  return rec(split := true, isomorphism := AlgebraHomomorphismByImagesNC(algebra,
    FullMatrixAlgebra(field, Length(outcome.matrices[1])), BasisVectors(basis), List(outcome.matrices, m -> m * One(field))));
end);

InstallGlobalFunction(RankBounds, function(curve, n...)
  local arguments, bounds;
  arguments := rec();
  if not n in [[], [0]] then
    arguments.n := n[1];
  fi;
  bounds := RunDescentOperation("rank", curve, arguments);
  bounds.interrupted := bounds.status = "timeout";
  if bounds.interrupted and (not IsBound(bounds.rank_upper) or bounds.rank_upper = infinity) then
    ErrorNoReturn("ndescent: ", bounds.message);
  elif bounds.rank_upper = infinity then
    ErrorNoReturn("ndescent: no descent finished: ", JoinStringsWithSeparator(bounds.skipped, "; "));
  fi;
  return bounds;
end);

InstallGlobalFunction(IsogenyDescent, function(curve)
  local isogenies, isogeny;
  isogenies := NDESCENT.Run("isogeny", curve, rec(limit := NDESCENT.Limit(0))).isogenies;
  for isogeny in isogenies do
    isogeny.cubics := NDESCENT.Models(isogeny.cubics);
    isogeny.dual_cubics := NDESCENT.Models(isogeny.dual_cubics);
  od;
  return isogenies;
end);

InstallGlobalFunction(EllipticCurveInfo, curve -> NDESCENT.Run("curve", curve));
InstallGlobalFunction(CasselsTatePairing, curve -> NDESCENT.Run("pairing", curve));
InstallGlobalFunction(CasselsTatePairingOfModel, model -> NDESCENT.Run("pair", model));
InstallGlobalFunction(FourCoverings,
  quartic -> NDESCENT.Models(NDESCENT.Run("lift", quartic, rec(limit := NDESCENT.Limit(2 ^ 64 - 1))).coverings));

InstallGlobalFunction(GenusOneModelInfo, model -> NDESCENT.Run("invariants", model));
InstallGlobalFunction(InspectGenusOneModel, model -> NDESCENT.Run("model", model));
InstallGlobalFunction(MinimisedGenusOneModel, model -> NDESCENT.Run("minimise", model));
InstallGlobalFunction(ReducedGenusOneModel, model -> NDESCENT.Run("reduce", model));
InstallGlobalFunction(InsolublePlaces, model -> NDESCENT.Run("insoluble", model).places);
InstallGlobalFunction(PointsOnGenusOneModel, {model, bound} -> NDESCENT.Run("search", model, rec(bound := bound)).points);
InstallGlobalFunction(CoveringMap, {model, curve} -> NDESCENT.Run("covering_map", model, rec(curve := curve)).map);
InstallGlobalFunction(CoveringImage,
  {model, curve, point} -> NDESCENT.Run("covering_map", model, rec(curve := curve, point := point)).image);
InstallGlobalFunction(AreEquivalentGenusOneModels, {a, b} -> NDESCENT.Run("equivalent", a, rec(other := b)).equivalent);

InstallGlobalFunction(SumOfGenusOneModels, function(a, b)
  local sum;
  sum := NDESCENT.Run("sum", a, rec(other := b));
  if not IsBound(sum.model) then
    sum.model := fail;
  fi;
  return sum;
end);

InstallGlobalFunction(TranslationMatrices, function(model)
  local theta;
  theta := NDESCENT.Run("theta_group", model);
  return ListN(List(theta.orbits, NDESCENT.Orbit), theta.matrices, {orbit, matrix} ->
    rec(field := orbit.field, point := orbit.point, matrix := List(matrix, row -> List(row, orbit.element))));
end);
