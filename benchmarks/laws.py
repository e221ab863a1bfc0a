"""Try the search's four laws on hundreds of random jobs, and list every job that breaks one.

python -m benchmarks.laws [COUNT] [SEED]
"""

import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests.support.laws import LAWS, job


def breaches(seed: str) -> dict[str, str]:
    """For one job: each law that it breaks, and how."""
    command, options = job(random.Random(seed))
    found = {}
    for law in LAWS:
        try:
            law(command, options, random.Random(f"{seed} {law.__name__}"))
        except Exception as error:
            found[law.__name__] = f"{command} {options}\n    {error!r}"
    return found


def main(count: int = 500, seed: int = 1) -> int:
    """Try the jobs on all cores."""
    broken: Counter[str] = Counter()
    with ProcessPoolExecutor() as pool:
        for found in pool.map(breaches, [f"{seed} {index}" for index in range(count)]):
            broken.update(found.keys())
            for name, message in found.items():
                print(f"{name}: {message[:600]}", flush=True)
    for law in LAWS:
        print(f"{broken[law.__name__]:5} of {count} jobs break {law.__name__}")
    return int(bool(broken))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
