#!/usr/bin/env python3
"""check_samples.py BUILD_DIR SAMPLES_DIR: checks the readers against real files, which the project does not carry.

The files come from saleae/logic2-automation, sigrokproject/sigrok-dumps, em-foundation/emporium and ekiwi/wellen on
GitHub. An edge is a change between 0 and 1. The figures are model-labelled; those of the .sr files match sigrok-cli's.
"""
import subprocess
import sys
from pathlib import Path

# The file, a signal, the rate to give, the signal's edges, and the capture's length in nanoseconds.
SAMPLES = [
    ("saleae2-relative.csv", "Channel 0", None, 925, 300_033_900),
    ("saleae2-iso8601.csv", "Channel 0", None, 925, 300_033_900),
    ("saleae2-v0-digital_0.bin", "Channel 0", None, 925, 300_033_892),
    ("sigrok-v1.sr", "SCL", None, 1452, 122_880_000),
    ("sigrok-v2-chunks.sr", "SCL", None, 15104, 13_631_488_000),
    ("sigrok-v2-analog.sr", "SCL", None, 360, 28_379_000),
    ("wokwi.vcd", "D0", None, 29, 2_799_133_792),
    ("vivado-ila.vcd", "Uart_ETH_i/Uart_Blocks/Uart_0/Uart_Rec_0/busy_V_1", "1MHz", 174, 1_014_000),
]


def main(build: str, folder: str) -> int:
    failed = 0
    for name, signal, rate, edges, nanoseconds in SAMPLES:
        command = [Path(build, "tests", "count-edges"), Path(folder, name), signal, *([rate] if rate else [])]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        found = (done.stdout + done.stderr).strip()
        if found != f"{edges} {nanoseconds}":
            print(f"FAIL {name}: expected {edges} edges in {nanoseconds} ns, but got: {found}")
            failed += 1
    print(f"{len(SAMPLES) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
