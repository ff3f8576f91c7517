"""Times signed packages as whole processes: `python tests/benchmarks/package.py [--peers PYTHON]`. Not for Windows.

Beside the unsigned report of lythosspwa's example, the targets are half its time for the cantilever, and 0.9 of it for
the wall with two rows. Memory is that of all processes together, and must stay under 500 MB for any number of sections.
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pypdfium2

from shorecalc_reports.signing import throwaway_key

WALLS = Path(__file__).parents[1] / "reports/walls"


def megabytes(pid):
    """Resident in a process and its children. A shared library counts in each."""
    rows = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    return sum(int(row[2]) for row in map(str.split, rows.splitlines()) if str(pid) in row[:2]) * 1024 / 1e6


def measure(folder, command, *, memory=False):
    """Sheets, elapsed seconds, CPU seconds and peak megabytes. Watching the memory takes some time of its own."""
    # An installed copy has its bytecode.
    settings = {"SHORECALC_KEY_PASSWORD": "test", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"} | settings
    output, peak, start = folder / "out.pdf", 0, time.perf_counter()
    with subprocess.Popen([*command, "-o", output], env=environment, stdout=subprocess.DEVNULL) as process:
        while not (ended := os.wait4(process.pid, os.WNOHANG if memory else 0))[0]:
            peak = max(peak, megabytes(process.pid))
            time.sleep(0.2)
    elapsed, (_, status, usage) = time.perf_counter() - start, ended
    if status:
        sys.exit(f"{command} failed, with status {os.waitstatus_to_exitcode(status)}.")
    return len(pypdfium2.PdfDocument(output.read_bytes())), elapsed, usage.ru_utime + usage.ru_stime, peak


def report(folder, project):
    return [sys.executable, "-m", "shorecalc_app", "report", project, "--sign", folder / "key.p12"]


def race(folder, peers, rounds):
    commands = {name: report(folder, WALLS / f"released-{name}.toml") for name in ("cantilever", "anchored")}
    if peers:
        peer, example = [peers, "-m", "lythosspwa"], folder / "example.spwa"
        subprocess.run([*peer, "example", "-o", example], check=True, stdout=subprocess.DEVNULL)
        commands["lythosspwa"] = [*peer, "run", example]
    # They take turns, so that a slow spell falls on all alike. The first round only writes the bytecode.
    runs = [{name: measure(folder, command) for name, command in commands.items()} for _ in range(rounds + 1)][1:]
    print("Medians     Sheets  Elapsed s  CPU s  Of the peer's time")
    for name in commands:
        sheets, elapsed, cpu, _ = map(median, zip(*(run[name] for run in runs), strict=True))
        ratio = f"{median(run[name][1] / run['lythosspwa'][1] for run in runs):6.2f}" if peers else ""
        print(f"{name:11} {sheets:6.0f} {elapsed:10.2f} {cpu:6.2f}{ratio}", flush=True)


def grow(folder, counts):
    print("Sections  Sheets  Elapsed s  CPU s    MB")
    wall = (WALLS / "released-cantilever.toml").read_text()
    for count in counts:
        cases = (f'\n[[case]]\nname = "Wall {n}"\nwall.height = "{12 - 2 * n / count:.3f} ft"\n' for n in range(count))
        (project := folder / "wall.toml").write_text(wall + "".join(cases))
        sheets, elapsed, cpu, peak = measure(folder, report(folder, project), memory=True)
        print(f"{count:8} {sheets:7} {elapsed:10.2f} {cpu:6.2f} {peak:5.0f}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", metavar="PYTHON", help="A Python that has lythosspwa.")
    parser.add_argument("--rounds", type=int, default=5, help="Of the timed walls; 0 leaves them out.")
    parser.add_argument("--sections", type=int, nargs="*", default=[1, 10, 30, 100], help="The jobs for memory.")
    options = parser.parse_args()
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "key.p12").write_bytes(throwaway_key("test")[0])
        if options.rounds:
            race(folder, options.peers, options.rounds)
        if options.sections:
            grow(folder, options.sections)


if __name__ == "__main__":
    main()
