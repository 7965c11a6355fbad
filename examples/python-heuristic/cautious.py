"""Johnson's rule on a point two thirds of the way up each interval."""

import json
import sys
import time


def johnson_key(job):
    lower1, upper1, lower2, upper2 = job
    a, b = (lower1 + 2 * upper1) / 3, (lower2 + 2 * upper2) / 3
    return (0, a) if a <= b else (1, -b)


for line in sys.stdin:
    request = json.loads(line)
    jobs = request["jobs"]
    start = time.perf_counter()
    order = sorted(range(len(jobs)), key=lambda j: johnson_key(jobs[j]))
    reply = {"id": request["id"], "order": order, "seconds": time.perf_counter() - start}
    print(json.dumps(reply), flush=True)
