"""Has verify-shortest check each chain of certificates/shortest.csv, and prints a line for each.

Usage: shortest.py BIN [N]... With some N, only those of certificates/short are checked.
"""
import csv
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CERTIFICATES = Path(__file__).resolve().parents[1] / "certificates"


def claimed() -> list[Path]:
    with (CERTIFICATES / "shortest.csv").open(newline="") as record:
        return [CERTIFICATES / row["file"] for row in csv.DictReader(record)]


def check(programs: Path, path: Path) -> bool:
    start = time.monotonic()
    name = os.path.relpath(path)
    with subprocess.Popen([programs / "generate", "proof", "--jobs", "1", name], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as writer:
        checker = subprocess.run([programs / "verify-shortest", name, "-"], stdin=writer.stdout, capture_output=True, text=True)
        assert writer.stdout is not None and writer.stderr is not None
        writer.stdout.close()
        said = writer.stderr.read().decode().strip().removesuffix(".")
    verdict, method = (checker.stdout + checker.stderr).strip(), said.rpartition("the proof, ")[2]
    print(f"{verdict} ({method}; {time.monotonic() - start:.1f} s)\n", end="", flush=True)
    return checker.returncode == 0


def main() -> int:
    programs = Path(sys.argv[1]).resolve()
    paths = [CERTIFICATES / f"short/n{int(n):04}.json" for n in sys.argv[2:]] or claimed()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda path: check(programs, path), paths))
    print(f"{sum(results)} of {len(results)} chains are proved to be the shortest")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
