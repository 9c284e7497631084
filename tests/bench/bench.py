"""Measures quadinv beside PARI/GP in one run, then its scaling, --short and its worst inputs.

Usage: bench.py BIN [peer] [scaling] [short] [limits]. Prints Markdown tables.
"""
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
BIN = Path(sys.argv[1]).resolve()
os.environ["QUADINV_BUILD"] = str(BIN.parent)
sys.dont_write_bytecode = True
sys.path.append(str(HERE.parent / "cli"))
from extremes import past_limits, within_limits  # noqa: E402
from harness import CERTIFICATES, GENERATE, VERIFY, length, load  # noqa: E402

Command = list[object]


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def measure(command: Command, status: int = 0, capped: bool = False) -> Cost:
    """Wall time, and peak memory as GNU time reports it."""
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    start = time.perf_counter()
    done = subprocess.run(["time", "-q", "-f", "%M", "-o", "memory", *map(str, command)],
                          stdin=subprocess.DEVNULL, capture_output=True, preexec_fn=cap if capped else None)
    seconds = time.perf_counter() - start
    if done.returncode != status:
        sys.exit(f"{command[:6]} exited with {done.returncode}: {done.stderr[-500:]!r}")
    return Cost(seconds, int(Path("memory").read_text()) / 1024)


def best_of(runs: int, *commands: Command) -> list[Cost]:
    """The commands take turns, so that a busy spell hits them alike."""
    return [min(costs) for costs in zip(*([measure(command) for command in commands] for _ in range(runs)))]


def gp(name: str, docs: list[dict], work: str, threads: int) -> Command:
    """A run that exits with 0 only if every entry of the vector `work` is true."""
    data = [[doc["n"], [[int(f["q"]), f["power"]] for f in doc["factors"]], int(doc["factors_complete"]),
             [[term["a"], int(term["exponent"])] for term in doc["terms"]]] for doc in docs]
    Path(name).write_text(f"C = {data};\nquit(vecmin({work}) != 1);\nquit(2);\n")
    return ["gp", "-q", "-f", "-D", f"nbthreads={threads}", "-D", "parisize=64M", HERE / "peer.gp", name]


def closed_form(n: int) -> Path:
    path = Path(f"closed-{n}.json")
    path.write_bytes(subprocess.check_output([GENERATE, str(n), "--method", "telescope"]))
    return path


def odd_certificates() -> list[Path]:
    return [path for path in sorted(CERTIFICATES.glob("*.json")) if int(path.stem[1:]) in range(3, 1207, 2)]


def peer() -> None:
    paths = odd_certificates()
    docs = [load(path) for path in paths]
    factored = [doc for doc in docs if doc["factors_complete"]]
    generate = [GENERATE, "--jobs", 2, "--method", "legendre", "-o", "out"]
    closed = closed_form(100003)
    works: list[tuple[str, int, Command, Command]] = [
        (f"Verify the {len(docs)} committed odd n up to 1206, one thread", 15, [VERIFY, *paths],
         gp("verify.gp", docs, "apply(verified, C)", 1)),
        (f"Generate and check the {len(factored)} that are factored, two threads", 15,
         [*generate, ",".join(str(doc["n"]) for doc in factored)],
         gp("generate.gp", [doc | {"terms": []} for doc in factored], "parapply(generated, C)", 2)),
        ("Generate odd 33..249 with no table, two threads", 3, [*generate, "33..249", "--odd", "--no-table"],
         gp("factor.gp", [], "generated_unaided([n | n <- [33..249], n % 2])", 2)),
        ("Verify the closed form for n = 100003", 45, [VERIFY, closed],
         gp("closed.gp", [load(closed)], "apply(verified, C)", 1)),
    ]
    print("| Work | quadinv | PARI/GP | Times as fast |\n|---|---|---|---|")
    for name, runs, ours, theirs in works:
        our_cost, their_cost = best_of(runs, ours, theirs)
        print(f"| {name} | {our_cost} | {their_cost} | {their_cost.seconds / our_cost.seconds:.1f} |", flush=True)


def scaling() -> None:
    paths = [os.path.relpath(path, CERTIFICATES) for path in odd_certificates()]
    verify_there = ["env", "-C", CERTIFICATES, VERIFY]
    once, tenfold = best_of(7, [*verify_there, *paths], [*verify_there, *paths * 10])
    print(f"{len(paths)} files: {once}. {10 * len(paths)} files: {tenfold}, "
          f"which is {tenfold.seconds / once.seconds:.1f} times the time.\n")
    print("| n | Method | generate | verify |\n|---|---|---|---|")
    for n, method in [(127, "legendre"), (1279, "legendre"), (4423, "legendre"), (9689, "legendre"),
                      (1207, "lift"), (3999, "lift"), (10037, "telescope"), (100003, "telescope"), (1000003, "telescope")]:
        made, checked = best_of(1 if n > 10**6 else 3, [GENERATE, n, "--method", method, "-o", "out"],
                                [VERIFY, f"out/n{n:04}.json"])
        print(f"| {n} | {method} | {made} | {checked} |", flush=True)


def short() -> None:
    print("| `--short` | Steps | Cost |\n|---|---|---|")
    for degree in (2, 3):
        dimensions = [n for n in range(3, 41) if degree == 3 or n % 4 != 0]
        costs = {n: measure([GENERATE, n, "--short", "--degree", degree, "-o", "out"]) for n in dimensions}
        optimal = sum(load(f"out/n{n:04}.json")["method"] == "exhaustive" for n in dimensions)
        most = Cost(max(costs.values()).seconds, max(cost.megabytes for cost in costs.values()))
        print(f"| Each n up to 40, degree {degree} | optimal for {optimal} of {len(dimensions)} "
              f"| at most {most} |", flush=True)
    for n in (127, 203):
        cost = measure([GENERATE, n, "--short", "-o", "out"])
        print(f"| n = {n} | {length(load(f'out/n{n:04}.json'))} | {cost} |", flush=True)


def limits() -> None:
    def cost_of(program: list[str], content: bytes, status: int) -> Cost:
        Path("input").write_bytes(content)
        return measure([*program, "input"], status, capped=True)

    refusals = {name: cost_of(*case) for name, case in past_limits().items()}
    slowest = max(refusals, key=refusals.__getitem__)
    print(f"The slowest of {len(refusals)} refusals past a limit ({slowest}): {refusals[slowest]}.\n")
    print("| Costliest input within the limits | Cost |\n|---|---|")
    for name, case in within_limits().items():
        print(f"| {name} | {cost_of(*case)} |", flush=True)


if __name__ == "__main__":
    parts = {"peer": peer, "scaling": scaling, "short": short, "limits": limits}
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for part in sys.argv[2:] or parts:
            parts[part]()
            print()
