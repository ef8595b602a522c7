LoadDynamicModule(Filename(DirectoriesPackagePrograms("ndescent"), "ndescent.so"));
ReadPackage("ndescent", "gap/ndescent.gd");
