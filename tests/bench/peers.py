"""The same work beside PARI/GP, beside the bare arithmetic, and beside an earlier commit."""
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cost import FRESH, Command, best_of, measure
from harness import BUILD, CERTIFICATES, GENERATE, ROOT, VERIFY, committed, load

BASELINE = "06a80cd"


@dataclass
class Work:
    name: str
    runs: int
    command: Command
    docs: list[Any]
    in_gp: str  # a vector over the certificates C, whose entries must all be true
    threads: int = 1

    def gp(self, same_algorithm: bool) -> Command:
        data = [[doc["n"], [[int(f["q"]), f["power"]] for f in doc["factors"]], int(doc["factors_complete"]),
                 [[term["a"], int(term["exponent"])] for term in doc["terms"]]] for doc in self.docs]
        script = Path(f"work-{same_algorithm}.gp")
        script.write_text(f"same_algorithm = {int(same_algorithm)};\nexportall();\n"
                          f"C = {data};\nquit(vecmin({self.in_gp}) != 1);\nquit(2);\n")
        return ["gp", "-q", "-f", "-D", f"nbthreads={self.threads}", "-D", "parisize=64M", ROOT / "tests/bench/peer.gp", script]


def odd_certificates() -> list[Path]:
    return [path for path in sorted(CERTIFICATES.glob("*.json")) if int(path.stem[1:]) in range(3, 1207, 2)]


def works() -> list[Work]:
    paths = odd_certificates()
    docs = [load(path) for path in paths]
    factored = [doc | {"terms": []} for doc in docs if doc["factors_complete"]]
    generate = [GENERATE, "--jobs", 2, "--method", "legendre", "-o", FRESH]
    closed = Path("closed.json")
    closed.write_bytes(measure([GENERATE, 100003, "--method", "telescope"]).output)
    verified = "apply(verified, C)"
    return [
        Work(f"Verify the {len(docs)} committed odd n up to 1206, one thread", 15, [VERIFY, *paths], docs, verified),
        Work("Verify n = 9689", 15, [VERIFY, committed(9689)], [load(committed(9689))], verified),
        Work("Verify the closed form for n = 100003", 45, [VERIFY, closed], [load(closed)], verified),
        Work(f"Generate and check the {len(factored)} that are factored, two threads", 15,
             [*generate, ",".join(str(doc["n"]) for doc in factored)], factored, "all_generated(C)", 2),
        Work("Generate odd 33..249 with no table, two threads", 3, [*generate, "33..249", "--odd", "--no-table"],
             [], "generated_unaided([n | n <- [33..249], n % 2])", 2),
    ]


def peer() -> None:
    print("| Work | quadinv | PARI/GP | Times as fast | Against plain GP |\n|---|---|---|---|---|")
    for work in works():
        ours, same, built_in = best_of(work.runs, work.command, work.gp(True), work.gp(False))
        print(f"| {work.name} | {ours} | {same} | {same.seconds / ours.seconds:.2f} "
              f"| {built_in.seconds / ours.seconds:.2f} |", flush=True)
    for name, paths in {"the odd n up to 1206": odd_certificates(), "n = 9689": [committed(9689)]}.items():
        pairs = [(measure([VERIFY, *paths]).seconds, float(measure([BUILD / "bin/bare", *paths]).output)) for _ in range(15)]
        whole, bare = map(min, zip(*pairs))
        print(f"\nFor {name}, verify takes {whole:.3g} s and the bare arithmetic {bare:.3g} s: {whole / bare:.2f} times as long.")


def build_baseline() -> Path | None:
    folder = Path(BUILD, BASELINE)
    if not (folder / "CMakeLists.txt").exists():
        archive = subprocess.run(["git", "archive", BASELINE], cwd=ROOT, capture_output=True)
        if archive.returncode != 0:
            return None
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    if not (folder / "build/bin/generate").exists():
        subprocess.run(["make", "BUILD=build"], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return folder / "build/bin"


def baseline() -> None:
    programs = build_baseline()
    if programs is None:
        print(f"Skipped: this checkout lacks the commit {BASELINE}.")
        return
    print(f"| Work | quadinv | {BASELINE} | Times as fast |\n|---|---|---|---|")
    for work in [*works(), Work("`generate 233 --short`, two threads", 1, [GENERATE, 233, "--short", "--jobs", 2], [], "")]:
        program, *words = work.command
        ours, earlier = best_of(work.runs, work.command, [programs / Path(str(program)).name, *words])
        print(f"| {work.name} | {ours} | {earlier} | {earlier.seconds / ours.seconds:.2f} |", flush=True)
