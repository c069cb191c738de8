"""Compares the kernels' results under each toolchain with those of the installed package."""

import argparse
import subprocess
from collections import defaultdict

from tools.cross import cases, recorder, tape, toolchains
from tools.cross.toolchains import FOLDER, TOOLCHAINS

TAPE = FOLDER / "tape"
MOST_SHOWN = 20


def record() -> tape.Results:
    calls = list(cases.record())
    names = {call.name for call in calls if call.runs}
    if missing := recorder.SIGNATURES.keys() - names - cases.LEFT_OUT:
        raise SystemExit(f"no pinned case calls the exports {sorted(missing)}")
    results = tape.results_in_python(calls)
    if refused := [key for key, found in results.items() if found == "refused"]:
        raise SystemExit(f"these calls are refused, so they prove nothing: {refused}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    TAPE.write_bytes(tape.tape_of(calls))
    print(f"recorded {len(calls)} calls of {len(names)} of the {len(recorder.SIGNATURES)} exports")
    return results


def replayed(command: list[object]) -> dict[str, tape.Results]:
    """By instruction set."""
    found: dict[str, tape.Results] = defaultdict(dict)
    for line in subprocess.check_output([*command, TAPE], text=True).splitlines():
        isa, place, export, use, digest = line.split()
        found[isa][int(place), export, use] = digest
    return found


def agrees(build: str, found: tape.Results, expected: tape.Results) -> bool:
    differing = [key for key in expected if found.get(key) in (None, "refused")]
    differing += [key for key in expected if key not in differing and found[key] != expected[key]]
    print(f"{build}: {len(expected) - len(differing)} of {len(expected)} results agree")
    for key in differing[:MOST_SHOWN]:
        print("  call {}, {} {}:".format(*key), found.get(key), "for", expected[key])
    return not differing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=TOOLCHAINS, default=list(TOOLCHAINS))
    names = parser.parse_args().only
    expected, passed = record(), True
    for name in names:
        program, runner = toolchains.build(name), TOOLCHAINS[name].runner
        if runner is None:
            print(f"{name}: compiles and links without a warning")
            continue
        for isa, found in replayed([*runner, program]).items():
            # Python cannot pass arrays to every kernel, so there the first build is the reference.
            expected = found | expected
            passed &= agrees(f"{name} {isa}", found, expected)
    raise SystemExit(0 if passed else "the builds differ")


if __name__ == "__main__":
    main()
