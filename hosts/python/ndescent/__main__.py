"""The program ndescent."""

import os
import signal
import sys

from . import _native


def main() -> None:
    """Runs the program on the arguments of this process, and ends that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The program may leave work behind after a timeout, which must not outlive the interpreter's teardown.
    os._exit(_native.main(["ndescent", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
