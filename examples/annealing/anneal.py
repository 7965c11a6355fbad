"""Simulated annealing on the maximum regret of a two-machine flow shop."""

import json
import math
import random
import sys
import time


def makespan(times):
    end1 = end2 = 0
    for a, b in times:
        end1 += a
        end2 = max(end1, end2) + b
    return end2


def johnson(times):
    return sorted(times, key=lambda t: (0, t[0]) if t[0] <= t[1] else (1, -t[1]))


def max_regret(jobs):
    """In some worst case, machine 1 is slow up to one job, and machine 2 from that job on."""
    regret = 0
    for k in range(len(jobs)):
        times = [(u1 if i <= k else l1, u2 if i >= k else l2) for i, (l1, u1, l2, u2) in enumerate(jobs)]
        regret = max(regret, makespan(times) - makespan(johnson(times)))
    return regret


def anneal(jobs, heat, rng):
    """Yields each step that gives a new best order, with that order."""
    order = rng.sample(range(len(jobs)), len(jobs))
    value = least = math.inf
    for step in range(1, 301):
        moved = order[:]
        job = moved.pop(rng.randrange(len(jobs)))
        moved.insert(rng.randrange(len(jobs)), job)
        new = max_regret([jobs[j] for j in moved])
        if new <= value + rng.expovariate(1) * heat * 0.99**step:
            order, value = moved, new
        if value < least:
            least = value
            yield step, order


for line in sys.stdin:
    request = json.loads(line)
    start = time.perf_counter()
    rng = random.Random(request["seed"])
    trace = []
    for step, order in anneal(request["jobs"], request["parameters"]["heat"], rng):
        trace.append({"seconds": time.perf_counter() - start, "step": step, "order": order})
    print(json.dumps({"id": request["id"], "order": order, "trace": trace}), flush=True)
