"""Has Coq check certificates, in several files at once, and reads what the proofs assume.

Usage: prove.py FOLDER GENERATE CERTIFICATE...
"""
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# Coq's machine integers: their operations, and the axioms that specify them.
ALLOWED = re.compile(r"(PrimInt63|Uint63|Uint63Axioms)\.\w+")
BYTES_IN_A_FILE = 100_000


def assumptions(source: Path) -> set[str]:
    """Compiles the file, and returns all that its theorems rest on. Raises if Coq refuses it."""
    names = re.findall(r"(?m)^(?:Theorem|Corollary) (\w+)", source.read_text())
    # In a file that imports nothing, Coq prints each name with its module.
    query = source.with_name(f"{source.stem}_assumptions.v")
    query.write_text(f"Require {source.stem}.\n"
                     f"Definition all := {''.join(f'let _ := {source.stem}.{name} in ' for name in names)} tt.\n"
                     "Print Assumptions all.\n")
    for path in (source, query):
        done = subprocess.run(["coqc", "-q", "-noglob", path.name], cwd=source.parent, capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(f"Coq refuses {path}:\n{done.stderr[:600]}\n{done.stderr[-600:]}")
    return set(re.findall(r"(?m)^\S+", done.stdout)) - {"Axioms:", "Closed"}


def batches(paths: list[Path]) -> list[list[Path]]:
    groups: list[list[Path]] = []
    size = BYTES_IN_A_FILE
    for path in sorted(paths, key=lambda path: -path.stat().st_size):
        if size + path.stat().st_size > BYTES_IN_A_FILE:
            groups.append([])
            size = 0
        groups[-1].append(path)
        size += path.stat().st_size
    return groups


def main() -> int:
    folder, generate, paths = Path(sys.argv[1]), sys.argv[2], [Path(name) for name in sys.argv[3:]]
    folder.mkdir(parents=True, exist_ok=True)

    def prove(number: int, batch: list[Path]) -> set[str]:
        source = folder / f"Part{number}.v"
        source.write_bytes(subprocess.check_output([generate, "export", "--to", "coq", *batch]))
        return assumptions(source)

    groups = batches(paths)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        assumed = set().union(*pool.map(prove, range(len(groups)), groups))
    if foreign := sorted(name for name in assumed if not ALLOWED.fullmatch(name)):
        sys.exit(f"the proofs assume more than machine integers: {foreign}")
    print(f"Coq accepts {len(paths)} certificates. The proofs assume only:", *sorted(assumed))
    return 0


if __name__ == "__main__":
    sys.exit(main())
