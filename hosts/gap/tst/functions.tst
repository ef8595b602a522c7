gap> curve := [0, 1, 1, -2, 0];;
gap> List([2, 3], n -> List(SelmerCoverings(curve, n), model -> GenusOneModelInfo(model).c4));
[ [ 112, 112, 112 ], [ 112, 112, 112, 112 ] ]
gap> List(["hesse", "flex", "segre"], m -> Length(SelmerCoverings(curve, 3 : method := m, limit := 1)));
[ 1, 1, 1 ]
gap> Length(SelmerCoverings(curve, 3 : modulo := [[0, 0]]));
1
gap> SelmerImageOfPoint(curve, 3, []);
[ 0, 0 ]
gap> SelmerGroupInfo([0, 0, 1, -1, 0], 3 : proof := "unconditional").assumes;
[  ]
gap> SelmerDimension([1/16, -1/64], 2) = SelmerDimension([1, -1], 2);
true
gap> quintic := SelmerCoverings([0, 1, 1, 0, 0], 5)[1];;
gap> [GenusOneModelInfo(quintic).c4, GenusOneModelInfo(quintic).c6];
[ 16, -280 ]
gap> image := CoveringImage(quintic, [0, 1, 1, 0, 0], PointsOnGenusOneModel(quintic, 10)[1]);;
gap> SelmerImageOfPoint([0, 1, 1, 0, 0], 5, image) <> [0];
true
gap> bounds := RankBounds([542, 542], 3);;
gap> [bounds.rank_upper, bounds.sha[1].lower, bounds.interrupted];
[ 0, 2, false ]
gap> Int(10000 * RankBounds("y^2 + y = x^3 - x", 2).heights[1]);
511
gap> List(IsogenyDescent([0, 0, 0, 0, -2] : limit := 1), phi -> Length(phi.cubics) + Length(phi.dual_cubics));
[ 1, 1 ]
gap> cubic := SelmerCoverings(curve, 3)[1];;
gap> point := PointsOnGenusOneModel(cubic, 10)[1];;
gap> image := List(CoveringMap(cubic, curve), form -> Value(form, NDESCENT.Variables(["x", "y", "z"], fail), point));;
gap> image{[1, 2]} / image[3] = CoveringImage(cubic, curve, point);
true
gap> AreEquivalentGenusOneModels(ReducedGenusOneModel(MinimisedGenusOneModel(7 * cubic).model).model, cubic);
true
gap> SumOfGenusOneModels([1, 1, 2, 0, -2, 2, 3, 3, -1, 1], [0, 1, 1, 3, 1, -1, 0, -2, 6, 3]).places;
[ 3, 7 ]
gap> TrivialisationOfAlgebra(QuaternionAlgebra(Rationals)).places;
[ 2, infinity ]
gap> TrivialisationOfAlgebra(QuaternionAlgebra(GF(7), -Z(7)^0, -Z(7)^0)).split;
true
gap> SelmerDimension([0, 0], 3);
Error, ndescent: argument curve: the curve [0,0,0,0,0] is singular: its discriminant is 0
gap> SelmerImageOfPoint(curve, 2, [5, 5]);
Error, ndescent: argument modulo: the point [5,5] is not on the curve [0,1,1,-\
2,0]
gap> SelmerDimension([Z(7), 1], 3);
Error, ndescent: argument curve: Z(7) is not a rational number, nor in the base field
gap> PointsOnGenusOneModel(cubic, -1);
Error, ndescent: argument bound: `-1` is not an integer from 0 to 10^100
gap> PointsOnGenusOneModel("3x^3 + 4y^3 + 5z^3", 10^12 : timeout := 1/10);
Error, ndescent: timed out
gap> ResetOptionsStack();
gap> RunDescentOperation("search", "3x^3 + 4y^3 + 5z^3", rec(bound := 10^12, timeout := 0.1)).status;
"timeout"
gap> RankBounds([0, 0, 1, -1, 0] : modulo := [[1, 0]]).points[1][1];
0
gap> K := AlgebraicExtension(Rationals, UnivariatePolynomial(Rationals, [-5, 0, 1]), "a");;
gap> a := RootOfDefiningPolynomial(K);;
gap> List([a, Sqrt(5)], w -> GenusOneModelInfo(SelmerCoverings([w, 0], 2)[1]).c6 = 0 * w);
[ true, true ]
gap> RankBounds([a, 0]).curve[4] = a;
true
gap> Length(FourCoverings(SelmerCoverings([0, 0, 1, -1, 0], 2)[1])[1]);
2
gap> NDESCENT_CALL(1);
Error, NDESCENT_CALL: expected a list of strings
