\\ Ctrl-C ends a call, also inside a callback, and the session goes on. Pipe this into gp: it prints 1 twice.
interrupt() = system("(sleep 1; kill -INT $PPID) &");
interrupt(); ndsearch(3*x^3 + 4*y^3 + 5*z^3, 10^12)
ndselmerrank([0, 0, 1, -1, 0])
nddefault("engine", "pari"); interrupt(); ndselmerrank([0, -1, 0, -66020924, -65074271436])
ndselmerrank([0, 0, 1, -1, 0])
