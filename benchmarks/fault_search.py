"""Build thousands of random designs, and list every one that ends badly.

python -m benchmarks.fault_search [COUNT] [SEED]
"""

import random
import re
import sys
import time
import traceback
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests.support.random_designs import examine, requests


def attempt(request: tuple[str, dict[str, object], bool]) -> tuple[str, str, float]:
    """The kind of ending, its message, and the seconds that it took."""
    warnings.simplefilter("error", RuntimeWarning)
    start = time.perf_counter()
    try:
        refusal = examine(*request, random.Random(repr(request)))
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return "fault", f"{error!r} in {place.name}:{place.lineno}", time.perf_counter() - start
    return "refused" if refusal else "built", refusal or "", time.perf_counter() - start


def main(count: int = 5000, seed: int = 1) -> int:
    """Run the search on all cores."""
    asked = list(requests(random.Random(seed), count))
    endings: Counter[tuple[str, str]] = Counter()
    refusals: Counter[str] = Counter()
    with ProcessPoolExecutor() as pool:
        for request, (ending, message, seconds) in zip(asked, pool.map(attempt, asked), strict=True):
            endings["reasonable" if request[2] else "wild", ending] += 1
            if ending == "refused":
                refusals[re.sub(r"-?\d[\d.e+-]*", "#", message.split("overrides this). ")[-1])[:70]] += 1
            if ending == "fault" or seconds > (20 if ending == "built" else 1):
                print(f"{ending} after {seconds:.1f} s: {request[0]} {request[1]}\n    {message[:300]}", flush=True)
    for message, times in refusals.most_common(60):
        print(f"{times:5} refused: {message}")
    for (kind, ending), times in sorted(endings.items()):
        print(f"{times:5} {kind} requests: {ending}")
    return int(any(ending == "fault" for _, ending in endings))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
