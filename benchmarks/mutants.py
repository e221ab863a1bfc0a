"""Put small faults into the checks and the ratings with mutmut, and count how many of them the unit tests notice.

    python -m benchmarks.mutants [MODULE ...]

Modules are dotted names, such as cyclogear.checks.rubbing. Without any, all that pyproject.toml lists are mutated.
"""

import ast
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
COPY = ROOT / "build/mutants"
LEAST_SHARE = 0.9
# A mutant that never ends is noticed too. Any other, such as one that no test reaches, has survived.
NOTICED = ("killed", "timeout")
# Each mutant is a run of pytest, which starts sooner without plugins. Threads would only compete for the cores.
ENVIRONMENT = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}


def undecorated(source: str) -> str:
    """The same module with `@property def f` spelt `def f` and `f = property(f)`. mutmut skips what is decorated."""
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef) and len(node.decorator_list) == 1:
            (decorator,) = node.decorator_list
            if (name := ast.unparse(decorator)) in ("property", "cached_property", "cache"):
                lines[decorator.lineno - 1] = ""
                lines[node.end_lineno - 1] += f"\n{' ' * node.col_offset}{node.name} = {name}({node.name})"
    return "\n".join(lines) + "\n"


def copy_project() -> None:
    """The copy is made afresh, since mutmut would keep its verdicts when only a test has changed."""
    shutil.rmtree(COPY, ignore_errors=True)
    for folder in ("cyclogear", "tests"):
        shutil.copytree(ROOT / folder, COPY / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", COPY)
    for file in (COPY / "cyclogear").rglob("*.py"):
        file.write_text(undecorated(file.read_text("utf-8")), "utf-8")


def mutmut(*arguments: str) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    done = subprocess.run(command, cwd=COPY, env=ENVIRONMENT, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(done.stdout[-5000:] + done.stderr)
    return done.stdout


def main(modules: list[str]) -> None:
    copy_project()
    mutmut("run", *(f"{module}.*" for module in modules))
    tried, killed, survivors = Counter(), Counter(), []
    for line in mutmut("results", "--all", "true").splitlines():
        mutant, status = line.strip().split(": ")
        module = mutant.rpartition(".")[0]
        if modules and module not in modules:
            continue
        tried[module] += 1
        if status in NOTICED:
            killed[module] += 1
        else:
            survivors.append(f"{mutant}: {status}\n")
    (COPY / "survivors.txt").write_text("".join(survivors), "utf-8")
    for module, count in sorted(tried.items()):
        print(f"{module:45} {killed[module]:5} of {count:5} {killed[module] / count:7.1%}")
    share = killed.total() / tried.total()
    print(f"{'killed':45} {killed.total():5} of {tried.total():5} {share:7.1%}")
    print(f"The others are listed in {COPY.relative_to(ROOT)}/survivors.txt. In that folder: mutmut show NAME")
    if share < LEAST_SHARE:
        sys.exit(f"The tests must kill {LEAST_SHARE:.0%} of the mutants.")


if __name__ == "__main__":
    main(sys.argv[1:])
