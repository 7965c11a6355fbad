"""Times the maximum regret of mid-point order with SciPy's assignment solver.

    schedbench generate --problem single --n 1000 --delta 25 --centres real > jobs.csv
    python3 assignment.py jobs.csv

It prints the regret, which `schedbench solve jobs.csv --algorithm midpoint` gives too.
"""

import sys
import time

import numpy as np
from scipy.optimize import linear_sum_assignment

bounds = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2), ndmin=2)
lower, upper = bounds[np.argsort(bounds.sum(axis=1), kind="stable")].T
start = time.perf_counter()
places = np.arange(len(lower))
moves = places[None, :] - places[:, None]
gains = moves * np.where(moves > 0, upper[:, None], lower[:, None])
regret = gains[linear_sum_assignment(gains, maximize=True)].sum()
print(f"regret {regret:.6f} in {time.perf_counter() - start:.3f} s")
