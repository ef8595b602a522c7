LoadPackage("ndescent");
TestDirectory(DirectoriesPackageLibrary("ndescent", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
