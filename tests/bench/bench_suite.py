#!/usr/bin/env python3
"""Time `lcdsim test` on 1,000 cases: bench_suite.py BUILD_DIR [TRACE_DIR]

The cases are the driver recordings of tests/e2e/suite in turn, each with its own copy of the trace and the golden. The
peer is what a team would write without the runner: `lcdsim run --dots` and `cmp` for each case, as many at a time.
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SUITE = Path(__file__).resolve().parents[1] / "e2e" / "suite"
CASES = 1000
ROUNDS = 5
# The trace, its golden, the module and the start.
RECORDINGS = [("liquidcrystal-hello", "bc1602a-hello", "bc1602a", "powered"),
              ("liquidcrystal-icons", "bc1602a-icons", "bc1602a", "powered"),
              ("circuitpython-20x4-offsets", "bc1604a-offsets", "bc1604a", "auto"),
              ("u8g2-page-buffer", "bg12864a-u8g2", "bg12864a", "auto"),
              ("u8g2-full-buffer", "atm12864d-u8g2", "atm12864d", "auto")]
PEER = '"$0" run $1.vcd -m $2 --start $3 --dots $1.out >/dev/null && cmp $1.out $1.pbm'


def lay_out(lcdsim: Path, folder: Path) -> None:
    suite, peer = ["cases:"], []
    for number in range(CASES):
        trace, golden, module, start = RECORDINGS[number % len(RECORDINGS)]
        shutil.copy(SUITE / "traces" / f"{trace}.vcd", folder / f"{number}.vcd")
        shutil.copy(SUITE / "golden" / f"{golden}.png", folder / f"{number}.png")
        if number < len(RECORDINGS):
            subprocess.run([lcdsim, "run", f"{number}.vcd", "-m", module, "--start", start, "--dots", f"{number}.pbm"],
                           cwd=folder, stdout=subprocess.DEVNULL, check=True)
        else:
            shutil.copy(folder / f"{number % len(RECORDINGS)}.pbm", folder / f"{number}.pbm")
        suite.append(f"- {{trace: {number}.vcd, module: {module}, start: {start}, checks: [{{golden: {number}.png}}]}}")
        peer.append(f"{number} {module} {start}")
    (folder / "suite.yaml").write_text("\n".join(suite) + "\n")
    (folder / "peer.txt").write_text("\n".join(peer) + "\n")


def measure(label: str, command: list[str], folder: Path, rounds: int = ROUNDS) -> None:
    wall, processor = [], []
    for _ in range(rounds):
        before, started = os.times(), time.perf_counter()
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        wall.append(time.perf_counter() - started)
        after = os.times()
        processor.append(after.children_user + after.children_system - before.children_user - before.children_system)
    print(f"{label:<44}{statistics.median(wall):7.2f} s{statistics.median(processor):9.2f} s")


def main(build: Path) -> None:
    lcdsim = build.resolve() / "lcdsim"
    with tempfile.TemporaryDirectory(prefix="lcdsim-bench-") as name:
        folder = Path(name)
        lay_out(lcdsim, folder)
        megabytes = sum(trace.stat().st_size for trace in folder.glob("*.vcd")) / 1e6
        print(f"{f'{CASES} cases, {megabytes:.0f} MB of VCD; medians':<44}{'wall':>9}{'processor':>11}")
        test = [str(lcdsim), "test", "suite.yaml"]
        measure("lcdsim test --jobs 2", test + ["--jobs", "2"], folder)
        measure("lcdsim test --jobs 1", test + ["--jobs", "1"], folder)
        measure("lcdsim test --jobs 2 --junit --html", test + ["--jobs=2", "--junit=a.xml", "--html=a.html"], folder)
        measure("lcdsim run and cmp, under xargs -P 2",
                ["xargs", "-a", "peer.txt", "-P", "2", "-L", "1", "sh", "-c", PEER, str(lcdsim)], folder, rounds=3)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
