# The functions of the package. doc/manual.xml describes them.

DeclareGlobalFunction("SelmerGroupInfo");
DeclareGlobalFunction("SelmerDimension");
DeclareGlobalFunction("SelmerImageOfPoint");
DeclareGlobalFunction("SelmerCoverings");
DeclareGlobalFunction("ObstructionAlgebra");
DeclareGlobalFunction("TrivialisationOfAlgebra");
DeclareGlobalFunction("RankBounds");
DeclareGlobalFunction("IsogenyDescent");
DeclareGlobalFunction("GenusOneModelInfo");
DeclareGlobalFunction("MinimisedGenusOneModel");
DeclareGlobalFunction("ReducedGenusOneModel");
DeclareGlobalFunction("InsolublePlaces");
DeclareGlobalFunction("PointsOnGenusOneModel");
DeclareGlobalFunction("CoveringMap");
DeclareGlobalFunction("CoveringImage");
DeclareGlobalFunction("AreEquivalentGenusOneModels");
DeclareGlobalFunction("SumOfGenusOneModels");
DeclareGlobalFunction("TranslationMatrices");
