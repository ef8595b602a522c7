# The functions of the package. doc/manual.xml describes them.

DeclareGlobalFunction("DescentOperations");
DeclareGlobalFunction("RunDescentOperation");
DeclareGlobalFunction("SelmerGroupInfo");
DeclareGlobalFunction("SelmerDimension");
DeclareGlobalFunction("SelmerImageOfPoint");
DeclareGlobalFunction("SelmerCoverings");
DeclareGlobalFunction("ObstructionAlgebra");
DeclareGlobalFunction("TrivialisationOfAlgebra");
DeclareGlobalFunction("RankBounds");
DeclareGlobalFunction("IsogenyDescent");
DeclareGlobalFunction("EllipticCurveInfo");
DeclareGlobalFunction("CasselsTatePairing");
DeclareGlobalFunction("CasselsTatePairingOfModel");
DeclareGlobalFunction("FourCoverings");
DeclareGlobalFunction("GenusOneModelInfo");
DeclareGlobalFunction("InspectGenusOneModel");
DeclareGlobalFunction("MinimisedGenusOneModel");
DeclareGlobalFunction("ReducedGenusOneModel");
DeclareGlobalFunction("InsolublePlaces");
DeclareGlobalFunction("PointsOnGenusOneModel");
DeclareGlobalFunction("CoveringMap");
DeclareGlobalFunction("CoveringImage");
DeclareGlobalFunction("AreEquivalentGenusOneModels");
DeclareGlobalFunction("SumOfGenusOneModels");
DeclareGlobalFunction("TranslationMatrices");
