"""The single machine's least maximum regret as a MIP, solved by HiGHS through SciPy.

x[j, i] is 1 when job j is at position i, and u and v are the duals of the rival's
assignment problem. The model has the pair rule, as schedbench's own search does.
"""

import json
import sys
import time

import numpy as np
from scipy import optimize, sparse


def solve(jobs, time_limit):
    n = len(jobs)
    lower, upper = np.array(jobs, dtype=float).T
    index = np.arange(n)
    no_greater = (lower[:, None] <= lower) & (upper[:, None] <= upper)
    precedes = no_greater & (~no_greater.T | (index[:, None] < index))
    allowed = (precedes.sum(0)[:, None] <= index) & (index < n - precedes.sum(1)[:, None])

    # u[j] + v[k] >= the sum over i of gain(j, i, k) * x[j, i]
    shift = index[:, None] - index
    gains = [np.where(shift > 0, upper[j], lower[j]) * shift * allowed[j] for j in range(n)]
    eye, ones = sparse.identity(n), np.ones((n, 1))
    each_job, each_position = sparse.kron(eye, ones), sparse.kron(ones, eye)
    duals = sparse.hstack([-sparse.block_diag(gains), each_job, each_position])
    rows = [optimize.LinearConstraint(duals, 0, np.inf)]

    def on_x(matrix, least, greatest):
        padded = sparse.hstack([matrix, sparse.csr_matrix((matrix.shape[0], 2 * n))])
        rows.append(optimize.LinearConstraint(padded, least, greatest))

    on_x(sparse.vstack([each_job.T, each_position.T]), 1, 1)
    # Only the pairs that no third job implies need a row.
    first, second = np.nonzero(precedes & (precedes.astype(int) @ precedes == 0))
    if len(first):
        position = sparse.kron(eye, index[None, :]).tocsr()
        on_x(position[second] - position[first], 1, np.inf)

    free = np.full(2 * n, np.inf)
    is_x = np.r_[np.ones(n * n), np.zeros(2 * n)]
    result = optimize.milp(
        1 - is_x,
        constraints=rows,
        integrality=is_x,
        bounds=optimize.Bounds(np.r_[np.zeros(n * n), -free], np.r_[allowed.ravel(), free]),
        # By default HiGHS stops at a gap of 0.01 %, which is no proof.
        options={"time_limit": time_limit, "mip_rel_gap": 0},
    )
    if result.x is None:
        return {"error": result.message}
    order = result.x[: n * n].reshape(n, n).argmax(0)
    # The solver's bound is good to its tolerance, and no regret has more than six decimals.
    bound = max(round(result.mip_dual_bound, 6), 0)
    return {"order": order.tolist(), "proved": result.status == 0, "bound": bound}


for line in sys.stdin:
    request = json.loads(line)
    start = time.perf_counter()
    if request["problem"] != "single" or "weights" in request:
        reply = {"error": "the model is for a single machine without weights"}
    else:
        # HiGHS looks at the clock seldom, so it is told to stop a little early.
        reply = solve(request["jobs"], 0.95 * request["time_limit"])
    reply.update(id=request["id"], seconds=time.perf_counter() - start)
    print(json.dumps(reply), flush=True)
