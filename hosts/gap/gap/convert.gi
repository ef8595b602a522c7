# Between GAP's objects and the texts and typed values of the library.

BindGlobal("NDESCENT", rec());

NDESCENT.Fault := function(name, cause...)
  ErrorNoReturn("ndescent: argument ", name, ": ", Concatenation(List(cause, String)));
end;

NDESCENT.IsWord := object -> IsString(object) and not IsEmpty(object);

# The irrational numbers in an object.
NDESCENT.Irrationals := function(object)
  if IsList(object) and not IsString(object) then
    return Concatenation(List(object, NDESCENT.Irrationals));
  elif IsRationalFunction(object) then
    return NDESCENT.Irrationals([ExtRepNumeratorRatFun(object), ExtRepDenominatorRatFun(object)]);
  elif (IsCyc(object) and not IsRat(object)) or (IsAlgebraicElement(object) and Characteristic(object) = 0) then
    return [object];
  fi;
  return [];
end;

NDESCENT.FieldOf := function(irrationals)
  if IsCyc(irrationals[1]) then
    return Field(Filtered(irrationals, IsCyc));
  fi;
  return FamilyObj(irrationals[1])!.wholeExtension;
end;

# A number field of GAP with its generator w, the polynomial of that, and the map to coefficients in w.
NDESCENT.Base := function(field)
  local w, basis;
  if IsAlgebraicExtension(field) then
    return rec(field := field, w := RootOfDefiningPolynomial(field), coefficients := a -> ExtRepOfObj(a * One(field)),
      polynomial := CoefficientsOfUnivariatePolynomial(DefiningPolynomial(field)));
  fi;
  w := PrimitiveElement(field);
  basis := Basis(field, List([1 .. DegreeOverPrimeField(field)], i -> w ^ (i - 1)));
  return rec(field := field, w := w, coefficients := a -> Coefficients(basis, a),
    polynomial := CoefficientsOfUnivariatePolynomial(MinimalPolynomial(Rationals, w)));
end;

NDESCENT.InW := coefficients ->
  JoinStringsWithSeparator(List([1 .. Length(coefficients)], i -> Concatenation("(", String(coefficients[i]), ")*w^", String(i - 1))), "+");

# An argument as text. Ranges are written out, and an empty list is not taken for a string.
NDESCENT.Text := function(name, object, base)
  local text, polynomial;
  text := a -> NDESCENT.Text(name, a, base);
  polynomial := terms -> JoinStringsWithSeparator(Concatenation(["0"], List([2, 4 .. Length(terms)], i ->
    Concatenation("(", text(terms[i]), ")", Concatenation(List([2, 4 .. Length(terms[i - 1])], j -> Concatenation(
      "*", IndeterminateName(FamilyObj(object), terms[i - 1][j - 1]), "^", String(terms[i - 1][j]))))))), "+");
  if NDESCENT.IsWord(object) or IsRat(object) or IsFloat(object) or object in [true, false] then
    return String(object);
  elif IsList(object) then
    return Concatenation("[", JoinStringsWithSeparator(List(object, text), ","), "]");
  elif IsRationalFunction(object) and Characteristic(object) = 0 and IsEmpty(NDESCENT.Irrationals(object)) then
    return String(object);
  elif IsPolynomial(object) then
    return polynomial(ExtRepPolynomialRatFun(object));
  elif base <> fail and object in base.field then
    return NDESCENT.InW(base.coefficients(object));
  fi;
  NDESCENT.Fault(name, object, " is not a rational number, nor in the base field");
end;

NDESCENT.Variables := function(names, base)
  if base = fail or not IsAlgebraicExtension(base.field) then
    return List(names, name -> Indeterminate(Rationals, name : old));
  fi;
  return List(names, name -> Indeterminate(base.field, name : old));
end;

NDESCENT.Value := function(value, base)
  local type, result, name, variables;
  if IsList(value) and not IsStringRep(value) then
    return List(value, item -> NDESCENT.Value(item, base));
  elif not IsRecord(value) then
    return value;
  elif not IsBound(value.ND_TYPE) then
    result := rec();
    for name in RecNames(value) do
      result.(name) := NDESCENT.Value(value.(name), base);
    od;
    return result;
  fi;
  type := value.ND_TYPE;
  value := NDESCENT.Value(value.plain, base);
  if type = "polynomial" then
    variables := NDESCENT.Variables(value.variables, base);
    return Sum(value.terms, term -> term[1] * Product(ListN(variables, term[2], \^)), Zero(variables[1]));
  elif type = "model" then
    return value.equations;
  elif type = "element" then
    return ValuePol(value * One(base.field), base.w) * One(base.field);
  elif type = "field" then
    return base.field;
  elif type = "truth" then
    return value = 1;
  elif type = "real" then
    return Float(value);
  elif type = "unknown" then
    return fail;
  elif value = "oo" then
    return infinity;
  fi;
  return value;
end;

NDESCENT.Algebra := function(info)
  local d, table, i, j;
  d := info.degree ^ 2;
  table := EmptySCTable(d, 0);
  for i in [1 .. d] do
    for j in [1 .. d] do
      SetEntrySCTable(table, i, j, Concatenation(ListN(info.products[(i - 1) * d + j], [1 .. d], {c, k} -> [c, k])));
    od;
  od;
  return AlgebraByStructureConstants(Rationals, table);
end;

# The field of a Galois orbit, its point, and the function from coefficients to elements of that field.
NDESCENT.Orbit := function(orbit)
  local field, root, element;
  if Length(orbit.modulus) = 2 then
    field := Rationals;
    root := -orbit.modulus[1];
  else
    field := AlgebraicExtensionNC(Rationals, UnivariatePolynomial(Rationals, orbit.modulus), "t");
    root := RootOfDefiningPolynomial(field);
  fi;
  element := coefficients -> ValuePol(coefficients * One(field), root) * One(field);
  return rec(field := field, point := [element(orbit.x), element(orbit.y)], element := element);
end;
