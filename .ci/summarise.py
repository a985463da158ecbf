"""Lists the skipped tests of a run of .ci/run, and prints "N passed, N failed, N skipped".

Usage: summarise.py RESULTS_FOLDER

Most tests run several times: with fewer vector instructions, and under emulators. Each is counted once. It has failed if it failed in
any run, and it is skipped only if no run executed it. So a test for Windows counts as passed when it passes under Wine.
"""

import collections
import pathlib
import sys
import xml.etree.ElementTree as ElementTree

TRX = "{http://microsoft.com/schemas/VisualStudio/TeamTest/2010}"
COMPLETE_RUNS = ("full.trx", "release.trx")


def read_trx(path):
    """Yields the name, the outcome and the message of each test."""
    for result in ElementTree.parse(path).iter(TRX + "UnitTestResult"):
        yield result.get("testName"), result.get("outcome"), result.findtext(f".//{TRX}Message", "")


def read_emulator_logs(folder, prefix):
    """Gives the names of the tests that AuxCalBinding.TestRunner printed with a prefix."""
    lines = (line for log in folder.glob("*.log") for line in log.read_text(errors="replace").splitlines())
    return {line[len(prefix) :] for line in lines if line.startswith(prefix)}


def main(folder):
    runs = {path.name: list(read_trx(path)) for path in folder.glob("*.trx")}
    failed = {name for run in runs.values() for name, outcome, _ in run if outcome not in ("Passed", "NotExecuted")}
    failed |= read_emulator_logs(folder, "FAILED ")

    # A skipped theory is reported once, without the arguments that each of its cases has when it runs.
    passed_under_emulator = {name.partition("(")[0] for name in read_emulator_logs(folder, "PASSED ")}

    # If a step failed before the complete runs, the quick run is all there is to count.
    counted = [result for name in COMPLETE_RUNS for result in runs.get(name, [])] or runs.get("quick.trx", [])
    passed = 0
    skipped = collections.defaultdict(list)
    for name, outcome, message in counted:
        if name in failed:
            continue
        if outcome == "Passed" or name in passed_under_emulator:
            passed += 1
        else:
            skipped[message].append(name)

    for reason, names in sorted(skipped.items()):
        print(f"Skipped: {reason}", *sorted(names), sep="\n  ")
    print(f"{passed} passed, {len(failed)} failed, {sum(map(len, skipped.values()))} skipped")


main(pathlib.Path(sys.argv[1]))
