"""Evaluates a pattern with NumPy, for NumPyPeer.cs.

Usage: numpy_peer.py FOLDER QUANTITY

FOLDER holds the files grid, table and angles, as raw doubles. This repeats the job for one turn, prints the mean time of a call in
milliseconds, and writes the last results to the file results.
"""
import sys
import time
from pathlib import Path

import numpy as np

TURN_SECONDS = 0.08

folder, quantity = Path(sys.argv[1]), sys.argv[2]
grid, angles = np.fromfile(folder / "grid"), np.fromfile(folder / "angles")
table = np.fromfile(folder / "table", dtype=float if quantity == "Decibels" else complex)
job = {
    "Decibels": lambda: np.interp(angles, grid, table),
    "Value": lambda: np.interp(angles, grid, table),
    "Gain": lambda: 10 * np.log10(np.abs(np.interp(angles, grid, table))),
    "Phase": lambda: np.angle(np.interp(angles, grid, table)),
}[quantity]

# Once glibc has freed a large block, it keeps smaller ones for reuse. Otherwise NumPy would pay for fresh pages in every call.
np.empty(2_000_000)
job()

calls, start = 0, time.perf_counter()
while (elapsed := time.perf_counter() - start) < TURN_SECONDS:
    job()
    calls += 1

print(elapsed * 1000 / calls)
job().tofile(folder / "results")
