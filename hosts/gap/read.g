ReadPackage("ndescent", "gap/convert.gi");
ReadPackage("ndescent", "gap/ndescent.gi");
