# Ctrl-C ends a call, and the session goes on. Pipe this into gap -T: its last line is 1.
LoadPackage("ndescent");;
Exec("(sleep 1; kill -INT $PPID) &"); PointsOnGenusOneModel("3x^3 + 4y^3 + 5z^3", 10^12);
SelmerDimension([0, 0, 1, -1, 0], 3);
