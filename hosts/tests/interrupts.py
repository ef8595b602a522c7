"""interrupts.py HOST COUNT COMMAND...

Interrupts a session of gp or GAP, which COMMAND starts, COUNT times at random moments of calls of the library. Fails
unless the session then still gives right answers and ends well.
"""

import os
import random
import signal
import subprocess
import sys
import time

CUBIC, CURVE = "[3,4,5,1,1,1,1,1,1,1]", "[0,0,1,-1,0]"

# For each host: how to begin, how to say "go" and then repeat a call for ever, the calls, and the last question.
SESSIONS = {
    "gp": (
        "default(breakloop, 0); default(recover, 1);",
        'nd_shield(print("go")); while(1, {})',
        [
            f"ndinvariants({CUBIC})",
            f"ndsearch({CUBIC}, 10)",
            f'nddefault("engine", "builtin"); nddescent({CURVE}, 2)',
            f'nddefault("engine", "pari"); ndselmerrank({CURVE}, 2)',
        ],
        f'nddefault("engine", "builtin"); print("answer ", ndselmerrank({CURVE}), #nddescent({CURVE}, 2))',
    ),
    "gap": (
        'LoadPackage("ndescent");;',
        'CallFuncList(function() Print("go\\n\\c"); while true do {}; od; end, []);',
        [f"GenusOneModelInfo({CUBIC})", f"PointsOnGenusOneModel({CUBIC}, 10)", f"SelmerCoverings({CURVE}, 2)"],
        f'Print("answer ", SelmerDimension({CURVE}, 3), Length(SelmerCoverings({CURVE}, 2)), "\\n");',
    ),
}

# The longest wait before a signal, in seconds: long enough to reach any part of the calls.
LONGEST_WAIT = 0.006

# The seconds of silence after which a signal counts as lost. It is sent again, once.
PATIENCE = 20


def main(host: str, count: str, *command: str) -> None:
    start, loop, calls, question = SESSIONS[host]
    signals = [signal.SIGINT, signal.SIGALRM] if host == "gp" else [signal.SIGINT]
    choices = random.Random(1)
    # glibc then fills what is freed, so that a damaged heap shows soon.
    environment = {**os.environ, "MALLOC_PERTURB_": "165"}
    pipe = subprocess.PIPE
    session = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True, env=environment)
    assert session.stdin and session.stdout
    lost: list[str] = []
    call = ""

    def on_silence(*_: object) -> None:
        session.send_signal(signal.SIGKILL if lost[-1:] == [call] else signal.SIGINT)
        lost.append(call)
        signal.alarm(PATIENCE)

    signal.signal(signal.SIGALRM, on_silence)
    print(start, file=session.stdin)
    said = []
    for done in range(int(count)):
        following = choices.choice(calls)
        print(loop.format(following), file=session.stdin, flush=True)
        signal.alarm(PATIENCE)
        while not (line := session.stdout.readline()).endswith("go\n"):
            said.append(line)
            assert line, f"{host} ended with {session.wait()} after {done} interrupts: {''.join(said[-20:])}"
        time.sleep(choices.uniform(0, LONGEST_WAIT))
        number = choices.choice(signals)
        call = f"{number.name} {done} in {following}"
        session.send_signal(number)
    last = session.communicate(f"{question}\n")[0]
    assert session.returncode == 0 and last.endswith("answer 11\n"), last
    faults = [line for line in said if "bug in" in line or "internal error" in line]
    assert not faults, faults[0]
    print(f"ok: {host} survives {count} interrupts, and missed {len(lost)}", *lost)


if __name__ == "__main__":
    main(*sys.argv[1:])
