"""Shows that the tests guard every check: with any one condition disabled, a test must fail.

Usage: mutants.py FOLDER. A copy of the verifier is built there once, with a switch on each
condition, and tests/cli/test_verify.py is run with each switch in turn.
"""
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SWITCH = """#include <cstdlib>
static bool off(int number) {
  static const int chosen = std::atoi(std::getenv("QUADINV_MUTANT"));
  return number == chosen;
}
"""

# Besides each require(): conditions that decide a verdict, and the value that disables each.
OTHER_CONDITIONS: dict[str, dict[str, str]] = {
    "bytes.cpp": {
        "c < ' '": "false",
        "c > '~'": "false",
    },
    "document.cpp": {},
    "check.cpp": {},
    "powers.cpp": {
        "(target + 1) % N == 0": "true",
        'doc.at("degree") == 2': "false",
        "n % 4 == 0": "true",
        'doc.at("factors_complete") == true': "false",
        "a != 0": "true",
        "q < 7": "false",
        "(q & (q + 1)) != 0": "false",
        "mpz_probab_prime_p(q.get_mpz_t(), 24) != 0": "true",
        "s % q == 0": "true",
        "p > 2": "p > 3",
        "digit != '0'": "false",
        "i <= e": "i < e",
        "x > 1": "false",
    },
    "sbox.cpp": {
        "pair.is_array()": "true",
        "pair.size() == 2": "true",
        "std::popcount(size_t(p[0])) > 1": "true",
    },
    "main.cpp": {
        "first < 2": "false",
        "last < first": "false",
        "last > max_n": "false",
        "proof.settles_n": "true",
        "unreadable > 0": "false",
        "failed == 0": "true",
        "missing.empty()": "true",
        "files.empty()": "false",
        "paths.empty()": "false",
        "n % 2 == 0": "true",
        "odd && run.wanted.empty()": "false",
        "!error.empty()": "false",
        "!std::cout.flush()": "false",
    },
}


def instrument(name: str, mutants: list[str]) -> str:
    """The source with its switches. Appends a description of each to `mutants`."""
    source = (ROOT / "verifier" / name).read_text()

    def switch(match: re.Match[str]) -> str:
        line = source.count("\n", 0, match.start())
        mutants.append(f"{name}:{line + 1}: {source.splitlines()[line].strip()}")
        if match[0] == "require(":
            return f"require(off({len(mutants)}) || "
        return f"(off({len(mutants)}) ? {OTHER_CONDITIONS[name][match[0]]} : ({match[0]}))"

    for condition in OTHER_CONDITIONS[name]:
        if condition not in source:
            sys.exit(f"{name} no longer has `{condition}`: update mutants.py")
    pattern = "|".join([r"(?<!void )require\(", *(re.escape(text) for text in OTHER_CONDITIONS[name])])
    return SWITCH + re.sub(pattern, switch, source)


def tests_pass(folder: Path, mutant: int) -> bool:
    environment = os.environ | {"QUADINV_BUILD": str(folder), "QUADINV_MUTANT": str(mutant)}
    command = [sys.executable, "-B", str(ROOT / "tests/cli/test_verify.py"), "--failfast"]
    return subprocess.run(command, env=environment, capture_output=True).returncode == 0


def main() -> int:
    folder = Path(sys.argv[1]).resolve()
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    mutants: list[str] = []
    for name in OTHER_CONDITIONS:
        (folder / name).write_text(instrument(name, mutants))
    version = (ROOT / "verifier/VERSION").read_text().strip()
    compiler = [os.environ.get("CXX", "c++"), "-std=c++20", "-O1", f"-I{ROOT}/verifier", f'-DQUADINV_VERSION="{version}"']

    def compile_one(name: str) -> str:
        subprocess.run([*compiler, "-c", name, "-o", name + ".o"], cwd=folder, check=True)
        return name + ".o"

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compile_one, OTHER_CONDITIONS))
    subprocess.run([*compiler, *objects, "-o", "bin/verify", "-lgmpxx", "-lgmp", "-lcrypto"], cwd=folder, check=True)
    if not tests_pass(folder, 0):
        sys.exit("the tests fail with no condition disabled")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        survived = list(pool.map(lambda number: tests_pass(folder, number), range(1, len(mutants) + 1)))
    for mutant, unnoticed in zip(mutants, survived):
        if unnoticed:
            print("no test fails without", mutant)
    print(f"{survived.count(False)} of {len(mutants)} disabled conditions make a test fail")
    return int(any(survived))


if __name__ == "__main__":
    sys.exit(main())
