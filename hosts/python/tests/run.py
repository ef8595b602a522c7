"""run.py OPERATION INPUT NAME VALUE ...: prints the fields of the result, for hosts/tests/parity.py."""

import sys

import ndescent

if __name__ == "__main__":
    function, words = getattr(ndescent, sys.argv[1]), sys.argv[3:]
    for name, value in vars(function(sys.argv[2], **dict(zip(words[::2], words[1::2], strict=True)))).items():
        print(name, value if isinstance(value, int) else "")
