<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="ndescent">
<TitlePage>
<Title>ndescent</Title>
<Subtitle>Explicit n-descent on elliptic curves</Subtitle>
<Author>The ndescent project</Author>
</TitlePage>
<TableOfContents/>
<Body>
<Chapter><Heading>Reference</Heading>

<Section><Heading>Curves</Heading>
A curve is the list of its five or two a-invariants, or a string in any form that the program <C>ndescent</C> reads.
A point is <C>[x, y]</C>, or <C>[]</C> for the origin. Cyclotomic numbers, or elements of an algebraic extension
of the rationals, give the base field, as does the option <C>field</C>. Each option of the program may be given after a
colon, and these apply to every function: <C>timeout</C> is in seconds;
<C>proof</C> is <C>"grh"</C> (the default) or <C>"unconditional"</C>; <C>method</C> is <C>"fastest"</C> (the default),
<C>"hesse"</C>, <C>"flex"</C> or <C>"segre"</C>; <C>jobs</C> is the number of threads (1 by default, 0 for all cores).

<ManSection><Func Name="RunDescentOperation" Arg="operation, input[, arguments]"/><Description>
Runs an operation, such as <C>"rank"</C>, with the <A>arguments</A> in a record, and returns a record with the fields of
the program's JSON. After a timeout its <C>status</C> is <C>"timeout"</C>, and it has what was known by then.
</Description></ManSection>

<ManSection><Func Name="DescentOperations" Arg=""/><Description>
For each operation a record with its <C>name</C>, its <C>help</C> and its <C>arguments</C>.
</Description></ManSection>

<ManSection><Func Name="EllipticCurveInfo" Arg="curve"/><Description>
A record with the minimal model, the conductor, the local data, the torsion and the isogenies.
</Description></ManSection>

<ManSection><Func Name="CasselsTatePairing" Arg="curve"/><Description>
A record with the <C>pairing</C> on the 2-Selmer group and the bound <C>rank_upper</C>, which with the option
<C>n := 4</C> also uses the pairing with the 4-Selmer group.
</Description></ManSection>

<ManSection><Func Name="SelmerDimension" Arg="curve, n"/><Description>
The dimension of the <A>n</A>-Selmer group, under GRH unless the option <C>proof</C> forbids it.
</Description></ManSection>

<ManSection><Func Name="SelmerGroupInfo" Arg="curve, n"/><Description>
A record with <C>n</C>, <C>selmer_structure</C>, for a prime <A>n</A> the <C>dimension</C>, <C>rank_upper</C> and <C>assumes</C>, the list of what these rest on.
</Description></ManSection>

<ManSection><Func Name="SelmerCoverings" Arg="curve, n"/><Description>
A minimised, reduced model for each nonzero Selmer element up to sign. The option <C>limit</C> stops after
that many, and <C>modulo</C>, a list of points, passes to the quotient by them.
</Description></ManSection>

<ManSection><Func Name="SelmerImageOfPoint" Arg="curve, n, point"/><Description>
The coordinates of a rational point in the Selmer group.
</Description></ManSection>

<ManSection><Func Name="RankBounds" Arg="curve[, n]"/><Description>
A record with <C>rank_lower</C>, <C>rank_upper</C>, independent <C>points</C>, their <C>heights</C>, <C>sha</C>,
<C>assumes</C>, <C>interrupted</C> and <C>skipped</C>, from descents up to <A>n</A>. The option <C>bound</C> sets the
effort of the search. After <C>timeout</C> seconds, another option, the result is what was proved until then.
The option <C>modulo</C> gives known points. For any other genus one equation the record also has its <C>solutions</C>.
</Description></ManSection>

<ManSection><Func Name="IsogenyDescent" Arg="curve"/><Description>
For each rational 3-isogeny a record with <C>image</C>, <C>selmer_dimension</C>, <C>dual_selmer_dimension</C>,
<C>rank_upper</C>, <C>assumes</C>, and as many <C>cubics</C> and <C>dual_cubics</C> as the option <C>limit</C> asks for.
</Description></ManSection>
</Section>

<Section><Heading>Algebras</Heading>
The Black Box decides whether a central simple algebra is a matrix algebra.

<ManSection><Func Name="ObstructionAlgebra" Arg="curve, n, element"/><Description>
The obstruction algebra of the Selmer element with these coordinates, as an algebra by structure constants over the rationals.
</Description></ManSection>

<ManSection><Func Name="TrivialisationOfAlgebra" Arg="algebra"/><Description>
For a central simple algebra over the rationals or a finite prime field, a record with <C>split</C>, and either an
<C>isomorphism</C> to a full matrix algebra, or the ramified <C>places</C> and their <C>invariants</C>.
</Description></ManSection>

<ManSection><Func Name="TranslationMatrices" Arg="model"/><Description>
For each Galois orbit of the nonzero <M>n</M>-torsion of the Jacobian, a record with a <C>field</C>, a <C>point</C>
<M>T</M> over it, and the <C>matrix</C> <M>M_T</M> that translates the model by <M>T</M>, acting on columns.
</Description></ManSection>
</Section>

<Section><Heading>Genus one models</Heading>
A model is a polynomial in indeterminates named <C>x</C>, <C>y</C>, <C>z</C> (degrees 2 and 3), a list of two quadrics in
<C>x1</C> to <C>x4</C>, an alternating matrix of linear forms in <C>x1</C> to <C>x5</C>, a list of coefficients, or a string.

<ManSection><Func Name="GenusOneModelInfo" Arg="model"/><Description>
A record with <C>degree</C>, <C>coefficients</C>, <C>c4</C>, <C>c6</C> and <C>jacobian</C>.
</Description></ManSection>

<ManSection><Func Name="InspectGenusOneModel" Arg="model"/><Description>
A record with the invariants, the minimal <C>jacobian</C>, the <C>reduced</C> form and the local solubility.
</Description></ManSection>

<ManSection><Func Name="FourCoverings" Arg="quartic"/><Description>
The everywhere locally soluble 4-coverings above a model of degree 2, up to sign, with the options of
<Ref Func="SelmerCoverings"/>.
</Description></ManSection>

<ManSection><Func Name="CasselsTatePairingOfModel" Arg="model"/><Description>
A record with the <C>pairing</C> of a 2- or 4-covering with the 2-Selmer group, and whether it is <C>obstructed</C>.
</Description></ManSection>

<ManSection><Func Name="MinimisedGenusOneModel" Arg="model"/><Description>
A record with a minimal integral <C>model</C> and the <C>transformation</C> to it.
</Description></ManSection>

<ManSection><Func Name="ReducedGenusOneModel" Arg="model"/><Description>
A record with a reduced <C>model</C> and the <C>transformation</C> to it.
</Description></ManSection>

<ManSection><Func Name="InsolublePlaces" Arg="model"/><Description>
The primes, and <K>infinity</K>, at which a model has no point.
</Description></ManSection>

<ManSection><Func Name="PointsOnGenusOneModel" Arg="model, bound"/><Description>
All points with coprime coordinates up to the bound, up to sign.
</Description></ManSection>

<ManSection><Func Name="CoveringMap" Arg="model, curve"/><Description>
The three forms of the covering map to the Jacobian <A>curve</A>, for degrees 2 and 3.
</Description></ManSection>

<ManSection><Func Name="CoveringImage" Arg="model, curve, point"/><Description>
The image of a point under the covering map.
</Description></ManSection>

<ManSection><Func Name="AreEquivalentGenusOneModels" Arg="a, b"/><Description>
Whether the models are equivalent over the rationals.
</Description></ManSection>

<ManSection><Func Name="SumOfGenusOneModels" Arg="a, b"/><Description>
A record with the <C>model</C> of the sum, or with <K>fail</K> there and the <C>places</C> of its obstruction.
</Description></ManSection>
</Section>

</Chapter>
</Body>
</Book>
