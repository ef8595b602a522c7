"""parity.py PROGRAM HOST WRAPPER COMMAND...

Fails unless a host can do all that the program can. The calls below must use each command and each option of the
program's help. The host, which COMMAND starts, runs each and must give every field of the program's JSON, with the same
counts. The file WRAPPER, if it is not "-", must have a function for each command.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CURVE, CUBIC = "[0,1,1,-2,0]", "3x^3 + 4y^3 + 5z^3"
SETTINGS = {"proof": "unconditional", "timeout": "600", "jobs": "2"}
OWN_OPTIONS = {"file", "json", "format", "help"}
# One call with each of these stands for all the commands that have it.
SHARED_OPTIONS = {*SETTINGS, "field", "primes", "checkpoint"}

# A command, its input and its options. A flag has the value True.
Call = tuple[str, str, dict[str, str | bool]]


def calls(directory: str) -> list[Call]:
    return [
        ("selmer", CURVE, {"n": "2", "modulo": "[[0,0]]", "checkpoint": directory, **SETTINGS}),
        ("descent", CURVE, {"n": "2", "modulo": "[[0,0]]", "maps": True, "limit": "1", "method": "segre"}),
        ("descent", CURVE, {"n": "4", "limit": "1", "bound": "10"}),
        ("isogeny", "[0,-2]", {"cubics": True, "limit": "1"}),
        ("rank", CURVE, {"n": "2", "bound": "100", "modulo": "[[0,0]]", "method": "fastest"}),
        ("model", CUBIC, {"sum": CUBIC, "equivalent": CUBIC}),
        ("search", CUBIC, {"bound": "10", "primes": "2,5"}),
        ("rank", "y^2 = x^4 + 9", {"point": "[0,3]", "to_curve": "[2,5]", "from_curve": "[[0]]"}),
        ("curve", "[1,0,0,-1,0]", {"field": "t^2 + 14", "points": "[[1,0]]"}),
        ("lift", "y^2 = x^4 + 9", {"modulo": "[]", "limit": "1"}),
        ("pairing", CURVE, {"n": "4", "modulo": "[[0,0]]"}),
        ("pair", "y^2 = 2x^4 - 34", {}),
    ]


def output(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE, check=True, timeout=600).stdout


def check_coverage(program: str, table: list[Call], wrapper: str) -> None:
    commands = set(re.findall(r"^  (\w+)  ", output([program, "--help"]), re.MULTILINE)) - {"completions", "help"}
    assert "rank" in commands, commands
    for command in commands:
        options = set(re.findall(r"^ +(?:-\w, )?--?([\w-]+)", output([program, command, "-h"]), re.MULTILINE))
        used = {name.replace("_", "-") for c in table for name in c[2] if c[0] == command or name in SHARED_OPTIONS}
        assert not options - OWN_OPTIONS - used, f"no call of {command} uses {options - OWN_OPTIONS - used}"
        assert wrapper == "-" or f'"{command}"' in Path(wrapper).read_text(), f"{wrapper} lacks {command}"


def program_record(program: str, call: Call) -> dict[str, object]:
    words = [program, call[0], "--json", call[1]]
    for name, value in call[2].items():
        words += ["-n" if name == "n" else f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
    record: dict[str, object] = json.loads(output(words))
    return record


def host_output(host: str, command: list[str], table: list[Call]) -> str:
    """For each call, a line `name value` for each field, where only an integer matters, and then a line `end`."""
    script = []
    for operation, subject, options in table:
        pairs = [(name, "1" if value is True else str(value)) for name, value in options.items()]
        words = [operation, subject, *(word for pair in pairs for word in pair)]
        if host == "gp":
            record = f'Mat(ndrun("{operation}", "{subject}", {json.dumps(words[2:])}))'
            script.append(
                f'r = {record}; for(i = 1, #r~, print(r[i,1], " ", if(type(r[i,2]) == "t_INT", r[i,2]))); print("end")'
            )
        elif host == "gap":
            record = f"rec({', '.join(f'{name} := {json.dumps(value)}' for name, value in pairs)})"
            script.append(f'LoadPackage("ndescent");; r := RunDescentOperation("{operation}", "{subject}", {record});;')
            script.append(
                'for k in RecNames(r) do Print(k, " "); if IsInt(r.(k)) then Print(r.(k)); fi; Print("\\n"); od;'
            )
            script.append('Print("end\\n");')
        else:
            script.append(output([*command, *words]) + "end")
    text = "\n".join(script) + "\n"
    return output(command, text) if host in ("gp", "gap") else text


def main(program: str, host: str, wrapper: str, *command: str) -> None:
    with tempfile.TemporaryDirectory() as directory:
        table = calls(directory)
        check_coverage(program, table, wrapper)
        *replies, rest = re.split(r"^end\n", host_output(host, list(command), table), flags=re.MULTILINE)
        assert not rest and len(replies) == len(table), (replies, rest)
        for call, reply in zip(table, replies, strict=True):
            fields = {name: value for name, _, value in (line.partition(" ") for line in reply.splitlines())}
            for name, value in program_record(program, call).items():
                assert name in fields, f"{host} lacks the field {name} of {call}: {reply}"
                assert type(value) is not int or fields[name] == str(value), f"{host} has another {name} for {call}"
    print(f"ok: {host} gives the program's records for {len(table)} calls")


if __name__ == "__main__":
    main(*sys.argv[1:])
