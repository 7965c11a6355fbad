"""Times the maximum regret of mid-point order with SciPy's assignment solver, and with schedbench.

    schedbench generate --problem single --n 2000 --delta 25 --centres real > jobs.csv
    python3 assignment.py jobs.csv [PATH OF SCHEDBENCH]

SciPy is timed on its matrix and its solver alone, and schedbench on a whole `solve`, from start to exit.
Without a path it uses the schedbench on PATH, if there is one.
"""

import json
import math
import shutil
import subprocess
import sys
import time

import numpy as np
from scipy.optimize import linear_sum_assignment


def by_scipy(path):
    """Returns the regret and the seconds that it took."""
    bounds = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2), ndmin=2)
    lower, upper = bounds[np.argsort(bounds.sum(axis=1), kind="stable")].T
    start = time.perf_counter()
    places = np.arange(len(lower))
    moves = places[None, :] - places[:, None]
    gains = moves * np.where(moves > 0, upper[:, None], lower[:, None])
    regret = gains[linear_sum_assignment(gains, maximize=True)].sum()
    return regret, time.perf_counter() - start


def by_schedbench(path, program):
    """Returns the regret and the seconds that it took."""
    command = [program, "solve", path, "--algorithm", "midpoint", "--regret", "--json"]
    start = time.perf_counter()
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    seconds = time.perf_counter() - start
    return json.loads(output)["max_regret"], seconds


def main():
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    regret, seconds = by_scipy(sys.argv[1])
    print(f"regret {regret:.6f} in {seconds:.3f} s")
    program = sys.argv[2] if len(sys.argv) == 3 else shutil.which("schedbench")
    if program is None:
        return
    own_regret, own_seconds = by_schedbench(sys.argv[1], program)
    if not math.isclose(regret, own_regret, rel_tol=1e-9, abs_tol=1e-6):
        sys.exit(f"schedbench gives {own_regret:.6f}; this script reads only job,lower,upper, without weights")
    print(f"schedbench agrees in {own_seconds:.3f} s: {seconds / own_seconds:.1f} times as fast")


if __name__ == "__main__":
    main()
