"""Runs clang-tidy on every source file, a folder at a time, so that library headers are read once.

Usage: tidy.py BUILD. The integer types are those of macOS, so that what would not compile there shows here.
"""
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# These checks see only the main file of a unit, or would take offence at the unit itself. So each file
# that has anything for them to look at gets a run of its own.
ALONE = ["misc-unused-using-decls", "misc-unused-alias-decls", "bugprone-suspicious-include"]
SUSPECT = re.compile(r'\bnamespace \w+ =|#include ".*\.c(pp)?"')
USING = re.compile(r"\busing (?!namespace)\w+::[^;]*;")
DARWIN_TYPES = ROOT / "tests/portability/darwin_types.h"


def needs_alone(source: str) -> bool:
    """A using-declaration is suspect if its name does not occur again."""
    declared = re.findall(r"(\w+)[,;]", "".join(USING.findall(source)))
    used = re.findall(r"(?<![\w:.])\w+", USING.sub("", re.sub(r"//.*", "", source)))
    return bool(SUSPECT.search(source)) or not set(declared) <= set(used)


def units(build: Path, unity: bool) -> list[Path]:
    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DCMAKE_CXX_COMPILER=clang++", "-DQUADINV_TESTS=ON", "-DQUADINV_FUZZ=ON",
                    f"-DQUADINV_UNITY={'ON' if unity else 'OFF'}"], check=True, stdout=subprocess.DEVNULL)
    paths = [Path(entry["file"]) for entry in json.loads((build / "compile_commands.json").read_text())]
    return [path for path in paths if path.parent != build / "generator"]  # Those hold only embedded text.


def passes(job: tuple[Path, str, Path]) -> bool:
    build, checks, unit = job
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", f"--checks={checks}", "-p", str(build),
               f"--extra-arg=-include{DARWIN_TYPES}", str(unit)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout + done.stderr)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    jobs = [(build / "folders", ",".join("-" + check for check in ALONE), unit) for unit in units(build / "folders", True)]
    jobs += [(build / "files", ",".join(["-*", *ALONE]), unit)
             for unit in units(build / "files", False) if needs_alone(unit.read_text())]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, jobs))
    print(f"{sum(results)} of {len(results)} runs of clang-tidy find nothing")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
