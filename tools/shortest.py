"""Has verify-shortest check each chain of certificates/shortest.csv, and prints a line for each.

Usage: shortest.py BIN [N]... With some N, only those of certificates/short are checked.

It first says how long that will take. Each verdict, and the line of each part of a large tree, is kept in the folder
"shortest" beside BIN until the run is complete. So a run that was stopped goes on where it was.
"""
import csv
import hashlib
import math
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CERTIFICATES = Path(__file__).resolve().parents[1] / "certificates"
# Seconds of one core for the writer and the checker together; docs/reference/performance.md names the machine.
NODE_SECONDS, PRODUCT_SECONDS, START_SECONDS = 5e-6, 6e-9, 0.2
NODES_PER_PART = 1e7
CORES = os.cpu_count() or 1


def claimed() -> list[Path]:
    with (CERTIFICATES / "shortest.csv").open(newline="") as record:
        return [CERTIFICATES / row["file"] for row in csv.DictReader(record)]


class Proof:
    """The jobs for one chain: a whole proof, or the parts of a tree."""

    def __init__(self, programs: Path, path: Path) -> None:
        self.generate, self.checker, self.name = programs / "generate", programs / "verify-shortest", os.path.relpath(path)
        key = hashlib.sha256(b"".join(file.read_bytes() for file in (self.generate, self.checker, path))).hexdigest()
        self.folder = programs.parent / "shortest" / f"{path.stem}-{key[:16]}"
        self.seconds, self.parts = self.size("meeting") * PRODUCT_SECONDS, 1
        if self.seconds > 10 and (nodes := self.size("tree")) * NODE_SECONDS < self.seconds:
            self.seconds, self.parts = nodes * NODE_SECONDS, math.ceil(nodes / NODES_PER_PART)
        if self.seconds > 1e7:  # The generator refuses such a proof at once.
            self.seconds, self.parts = 0, 1

    def size(self, method: str) -> float:
        done = subprocess.run([self.generate, "proof", self.name, "--estimate", "--method", method], capture_output=True, text=True)
        count = re.search(r"about (\S+)", done.stdout)
        return math.inf if done.returncode != 0 else float(count[1]) if count else 0

    def file(self, index: int) -> Path:
        return self.folder / f"{index}-of-{self.parts}"

    def left(self) -> list[int]:
        return [index for index in range(1, self.parts + 1) if not self.file(index).exists()]

    def run(self, index: int) -> bool:
        shard = ["--shard", f"{index}/{self.parts}"] if self.parts > 1 else []
        command: list[str | Path] = [self.generate, "proof", "--jobs", "1", self.name, *shard]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as writer:
            checker = subprocess.run([self.checker, self.name, "-", *shard], stdin=writer.stdout, capture_output=True, text=True)
            assert writer.stdout is not None and writer.stderr is not None
            writer.stdout.close()
            said = writer.stderr.read().decode().strip().removesuffix(".")
        if checker.returncode != 0:
            print(f"{said}\n{checker.stdout}{checker.stderr}", end="", flush=True)
            return False
        self.folder.mkdir(parents=True, exist_ok=True)
        unfinished = self.file(index).with_suffix(".tmp")
        unfinished.write_text(checker.stdout if shard else f"{checker.stdout.strip()} ({said.rpartition('the proof, ')[2]})\n")
        unfinished.replace(self.file(index))
        return True

    def conclude(self) -> bool:
        if self.left():
            return False
        if self.parts == 1:
            print(self.file(1).read_text(), end="", flush=True)
            return True
        return subprocess.run([self.checker, self.name, "--join", *map(self.file, range(1, self.parts + 1))]).returncode == 0


def check(proofs: list[Proof], pool: ThreadPoolExecutor) -> list[bool]:
    left = [proof.left() for proof in proofs]
    kept = sum(proof.parts - len(indices) for proof, indices in zip(proofs, left))
    seconds = sum((proof.seconds / proof.parts + START_SECONDS) * len(indices) for proof, indices in zip(proofs, left))
    print(f"{sum(map(len, left))} jobs will take about {math.ceil(seconds / CORES / 60)} min on {CORES} cores. "
          f"{kept} more are kept from a run that did not end.", flush=True)
    jobs = [[pool.submit(proof.run, index) for index in indices] for proof, indices in zip(proofs, left)]
    return [all([job.result() for job in own]) and proof.conclude() for proof, own in zip(proofs, jobs)]


def main() -> int:
    programs = Path(sys.argv[1]).resolve()
    if not all(n.isdecimal() for n in sys.argv[2:]):
        sys.exit('shortest.py: give each n as a number, as in SHORTEST="37 79"')
    paths = list(dict.fromkeys(CERTIFICATES / f"short/n{int(n):04}.json" for n in sys.argv[2:])) or claimed()
    pool = ThreadPoolExecutor(CORES)
    try:
        proofs = list(pool.map(lambda path: Proof(programs, path), paths))
        results = check(proofs, pool)
    except OSError as error:
        sys.exit(f"shortest.py: {error}")
    except KeyboardInterrupt:
        sys.exit("shortest.py: stopped; run it again to go on")
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{sum(results)} of {len(results)} chains are proved to be the shortest")
    for proof in proofs if all(results) else []:
        shutil.rmtree(proof.folder)
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
