"""Has verify-shortest check each committed chain that is claimed to be the shortest, and prints a line for each.

Usage: shortest.py BIN [N]... With some N, only those of certificates/short are checked.
"""
import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CERTIFICATES = Path(__file__).resolve().parents[1] / "certificates"
# Of certificates/short, those that no search reports as optimal, but a proof shows to be.
BY_PROOF_ALONE = [89]
# Of certificates/sboxes, those that meet the bound from their degree.
SBOXES = ["aes", "ascon", "fides_5", "misty_s7", "misty_s9", "present", "sm4"]


def claimed() -> list[Path]:
    docs = {path: json.loads(path.read_text()) for path in sorted(CERTIFICATES.glob("short/*.json"))}
    shorts = [path for path, doc in docs.items() if doc["method"] == "exhaustive" or doc["n"] in BY_PROOF_ALONE]
    return shorts + [CERTIFICATES / f"sboxes/{name}.json" for name in SBOXES]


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
