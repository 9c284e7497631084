"""Shows that the tests guard each refusal of a checker, and the conditions listed below: with any one disabled, a test must fail.

Usage: mutants.py FOLDER [BIN]. A copy of `verify` is built in FOLDER once, with a switch on each condition, and its tests are run with
each switch in turn. Given BIN, whose programs those tests need too, it does that for `verify-shortest` instead.
"""
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "verifier"
SWITCH = """#include <cstdlib>
static bool off(int number) {
  static const int chosen = std::atoi(std::getenv("QUADINV_MUTANT"));
  return number == chosen;
}
"""

# Besides each call of require() and refuse(): conditions that decide a verdict, and what takes the place of each.
OTHER_CONDITIONS: dict[str, dict[str, str]] = {
    "all_powers.cpp": {"k % l != 0": "true", "k < generators[i].power": "k < 1"},
    "bytes.cpp": {"c >= ' '": "true", "c <= '~'": "true"},
    "check.cpp": {"(target + 1) % N == 0": "true", "degree == 2": "false", "n % 4 == 0": "true",
                  'claim == "impossible" && format == "quadinv/3"': 'format == "quadinv/3"'},
    "congruence.hpp": {"(product_mod(claim.terms, N) - claim.target) % N == 0": "true", "base.a != 0": "true"},
    "factors.cpp": {"mpz_probab_prime_p(q.get_mpz_t(), 24) != 0": "true"},
    "fast.cpp": {
        "(ring.power(product, g) - claim.target) % N == 0": "true",
        "q >= 7": "true",
        "(q & (q + 1)) == 0": "true",
        "s % q == 0": "true",
        "i < p - 2": "i < p - 3",
        "digit != '0'": "false",
        "i <= e": "i < e",
    },
    "impossible.cpp": {"a < n": "a < 1", "!reached[product]": "false", "gcd(base, N) != 1": "false"},
    "main.cpp": {
        "gap % (two_to(proof.n) - 1) == 0": "true",
        "proof.steps <= options_.max_steps.value_or(proof.steps)": "true",
        "unreadable_ > 0": "false",
        "failed_ == 0": "true",
        "missing_.empty()": "true",
        "files.empty()": "false",
    },
    "options.cpp": {"first >= 2": "true", "first <= last": "true", "last <= max_n": "true", "n % 2 == 0": "true"},
    "sbox.cpp": {"std::popcount(monomial.mask) > 1": "true"},
    "shape.cpp": {"pair.is_array()": "true", "pair.size() == 2": "true"},
    "shortest/claim.cpp": {
        "a < n": "a < n / 2",
        "b < a && degree == 3": "b + 1 < a && degree == 3",
        "base != 0": "true",
        "std::popcount(pair.at(0).get<unsigned>()) > 1": "true",
        "k < steps": "k + 1 < steps",
        "steps.get_si() - 1": "steps.get_si() - 2",
        "steps > 0": "steps > 1",
        "to_string(part.depth)": 'string("0")',
        "to_string(part.count)": 'string("0")',
        "to_string(claim.most + 1)": 'string("0")',
    },
    "shortest/meeting.cpp": {
        "claim_.most - far_size": "far_size",
        "slice < slices_": "slice + 1 < slices_",
        "a <= shorter.least": "a < shorter.least",
        "highs[i].least >= low.indices[0]": "highs[i].least > low.indices[0]",
        "before[i - 1]": "0",
        "k < claim_.n": "k + 1 < claim_.n",
        "has_skipped_ || meetings_ > allowed_": "meetings_ > allowed_ || meetings_ > 1000",
    },
    "shortest/parts.cpp": {"index <= count": "index < count", "words.size() == 6": "words.size() >= 6"},
    "shortest/stream.hpp": {"value >= least": "true", "value <= most": "true"},
    "shortest/tree.cpp": {
        "path_.size() == part_.depth": "path_.size() >= part_.depth",
        "slope.get_str()": 'string("0")',
        "least - 1": "least - 2",
        "(most_ + 1)": "0",
        "least_slope * most_": "least_slope * (most_ - 1)",
    },
}


@dataclass(frozen=True)
class Checker:
    program: str
    folder: str        # of the sources that are mutated, within verifier/
    tests: list[str]
    helpers: list[str]  # the other programs that its tests run
    shared: list[Path]  # sources that it needs, and that are not mutated
    seconds: int       # A mutant that runs for longer in a test has failed it: some lift a limit on work.
    first_test: str    # Most mutants fail in the tests with this in their name, so those run first.


VERIFY = Checker("verify", "", ["verifier/test_verify.py"], [], [], 20, "each_refusal")
SHORTEST = Checker("verify-shortest", "shortest/", ["power/test_parts.py", "power/test_shortest.py"], ["generate", "verify"],
                   [path for path in SOURCES.glob("*.cpp") if path.stem not in ("main", "options")], 120, "Forgeries")


def instrument(name: str, mutants: list[str]) -> str:
    """The source with its switches. Appends a description of each to `mutants`."""
    source = (SOURCES / name).read_text()
    conditions = OTHER_CONDITIONS.get(name, {})

    def switch(match: re.Match[str]) -> str:
        line = source.count("\n", 0, match.start())
        mutants.append(f"{name}:{line + 1}: {source.splitlines()[line].strip()}")
        if match[0] == "require(":
            return f"require(off({len(mutants)}) || "
        if match[0] == "refuse(":
            return f"require(off({len(mutants)}), "
        return f"(off({len(mutants)}) ? {conditions[match[0]]} : ({match[0]}))"

    for condition in conditions:
        if condition not in source:
            sys.exit(f"{name} no longer has `{condition}`: update mutants.py")
    pattern = "|".join([r"\brequire\(", r"\brefuse\(", *(re.escape(text) for text in conditions)])
    return source if name == "refusal.hpp" else re.sub(pattern, switch, source)


def build(checker: Checker, folder: Path) -> list[str]:
    """Returns a description of each mutant."""
    mutants: list[str] = []
    names = sorted(str(path.relative_to(SOURCES)) for path in SOURCES.glob(checker.folder + "*.?pp"))
    (folder / checker.folder).mkdir(exist_ok=True)
    for name in names:
        (folder / name).write_text(instrument(name, mutants))
    (folder / "all.cpp").write_text(SWITCH + "".join(f'#include "{name}"\n' for name in names if name.endswith(".cpp")))
    version = (SOURCES / "VERSION").read_text().strip()
    subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-O1", f'-DQUADINV_VERSION="{version}"', f"-I{SOURCES}", "all.cpp",
                    *checker.shared, "-o", f"bin/{checker.program}", "-lgmpxx", "-lgmp", "-lcrypto"], cwd=folder, check=True)
    return mutants


def tests_pass(checker: Checker, folder: Path, mutant: int) -> bool:
    environment = os.environ | {"QUADINV_BUILD": str(folder), "QUADINV_MUTANT": str(mutant), "PYTHONPATH": str(ROOT / "tests/support")}
    if mutant != 0:
        environment["QUADINV_TEST_SECONDS"] = str(checker.seconds)
    commands = [[sys.executable, "-B", str(ROOT / "tests/cli" / name), "--failfast"] for name in checker.tests]
    first = [[*command, "-k", checker.first_test] for command in commands]
    return all(subprocess.run(words, env=environment, capture_output=True).returncode == 0 for words in first + commands)


def main() -> int:
    folder = Path(sys.argv[1]).resolve()
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    checker = SHORTEST if sys.argv[2:] else VERIFY
    for program in checker.helpers:
        shutil.copy(Path(sys.argv[2]) / program, folder / "bin")
    mutants = build(checker, folder)
    if not tests_pass(checker, folder, 0):
        sys.exit("the tests fail with no condition disabled")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        survived = list(pool.map(lambda number: tests_pass(checker, folder, number), range(1, len(mutants) + 1)))
    for mutant, unnoticed in zip(mutants, survived):
        if unnoticed:
            print("no test fails without", mutant)
    print(f"{survived.count(False)} of {len(mutants)} disabled conditions make a test fail")
    return int(any(survived))


if __name__ == "__main__":
    sys.exit(main())
