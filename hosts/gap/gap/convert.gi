# Between GAP's objects and those of the kernel module.

BindGlobal("NDESCENT", rec());

# The position from 0 of the value of a GAP option among its choices, of which the first is the default.
NDESCENT.Choice := function(name, choices)
  local value;
  value := ValueOption(name);
  if value = fail then
    return 0;
  elif not value in choices then
    ErrorNoReturn("ndescent: the option ", name, " is one of ", choices);
  fi;
  return Position(choices, value) - 1;
end;

NDESCENT.Option := function(name, default)
  if ValueOption(name) = fail then
    return default;
  fi;
  return ValueOption(name);
end;

# Ranges are written out, and an empty list is not taken for a string.
NDESCENT.Text := function(object)
  if IsList(object) and (IsEmpty(object) or not IsString(object)) then
    return Concatenation("[", JoinStringsWithSeparator(List(object, NDESCENT.Text), ","), "]");
  fi;
  return String(object);
end;

NDESCENT.Run := function(operation, arguments...)
  return NDESCENT_CALL(List(Concatenation([operation], List(arguments, NDESCENT.Text)), CopyToStringRep),
    NDESCENT.Choice("proof", ["grh", "unconditional"]),
    NDESCENT.Choice("method", ["fastest", "hesse", "flex", "segre"]),
    NDESCENT.Option("jobs", 1));
end;

NDESCENT.Variables := function(degree)
  if degree <= 3 then
    return List(["x", "y", "z"], name -> Indeterminate(Rationals, name : old));
  fi;
  return List([1 .. degree], i -> Indeterminate(Rationals, Concatenation("x", String(i)) : old));
end;

NDESCENT.Form := function(form, variables)
  return Sum(form.terms, term -> term[1] * Product(ListN(variables, term[2], \^)), Zero(variables[1]));
end;

NDESCENT.Pairs := Combinations([1 .. 5], 2);

# A polynomial, two quadrics, or an alternating matrix of linear forms.
NDESCENT.FromModel := function(info)
  local variables, matrix, k, pair;
  variables := NDESCENT.Variables(info.degree);
  if info.degree <= 3 then
    return NDESCENT.Form(info.equations[1], variables);
  elif info.degree = 4 then
    return List(info.equations, form -> NDESCENT.Form(form, variables));
  fi;
  matrix := List([1 .. 5], i -> Zero(variables[1]) * [1 .. 5]);
  for k in [1 .. 10] do
    pair := NDESCENT.Pairs[k];
    matrix[pair[1]][pair[2]] := info.coefficients{[5 * k - 4 .. 5 * k]} * variables;
    matrix[pair[2]][pair[1]] := -matrix[pair[1]][pair[2]];
  od;
  return matrix;
end;

# Only a matrix of linear forms needs converting: the library reads the other models as GAP prints them.
NDESCENT.Model := function(model)
  local variables, entries, coefficients;
  if not IsMatrix(model) then
    return model;
  elif DimensionsMat(model) <> [5, 5] or TransposedMat(model) <> -model then
    ErrorNoReturn("ndescent: a model of degree 5 is an alternating 5 x 5 matrix");
  fi;
  variables := NDESCENT.Variables(5);
  entries := List(NDESCENT.Pairs, pair -> model[pair[1]][pair[2]] * One(variables[1]));
  coefficients := List(entries, form -> List(IdentityMat(5), point -> Value(form, variables, point)));
  if List(coefficients, row -> row * variables) <> entries then
    ErrorNoReturn("ndescent: the entries must be linear forms in x1, ..., x5");
  fi;
  return Concatenation(coefficients);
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

NDESCENT.Places := places -> List(places, function(place)
  if place = "oo" then
    return infinity;
  fi;
  return place;
end);

NDESCENT.Transformed := results -> rec(model := NDESCENT.FromModel(results[2]), transformation := results[1]);
