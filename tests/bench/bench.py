"""Prints the figures of docs/reference/performance.md, as Markdown tables.

Usage: bench.py BIN [PART]... The parts are listed at the end; all but `five_bits`, `shards` and `parts` run by default.
"""
import json
import os
import random
import subprocess
import sys
import tempfile
import timeit
from collections import Counter
from functools import partial
from pathlib import Path

os.environ["QUADINV_BUILD"] = str(Path(sys.argv[1]).resolve().parent)
sys.dont_write_bytecode = True
sys.path += [str(Path(__file__).resolve().parents[1] / folder) for folder in ("support", "page")]
from cost import Cost, best_of, measure  # noqa: E402
from extremes import past_limits, within_limits  # noqa: E402
from harness import BUILD, CERTIFICATES, GENERATE, ROOT, VERIFY, length, load  # noqa: E402
from masking import in_a_core, masked, ordered, software  # noqa: E402
from peers import odd_certificates, peer  # noqa: E402
from proof_costs import parts, shortest  # noqa: E402
from shards import shards  # noqa: E402
from tables import disguised_inverse  # noqa: E402


def scaling() -> None:
    paths = [os.path.relpath(path, CERTIFICATES) for path in odd_certificates()]
    verify_there = ["env", "-C", CERTIFICATES, VERIFY]
    once, tenfold = best_of(7, [*verify_there, *paths], [*verify_there, *paths * 10])
    print(f"{len(paths)} files: {once}. {10 * len(paths)} files: {tenfold}, "
          f"which is {tenfold.seconds / once.seconds:.1f} times the time.\n")
    print("| n | Method | generate | verify |\n|---|---|---|---|")
    for n, method in [(127, "legendre"), (4423, "legendre"),
                      (3999, "lift"), (100003, "telescope"), (1000003, "telescope")]:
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
        print(f"| Each n up to 40, degree {degree} | reported optimal for {optimal} of {len(dimensions)} "
              f"| at most {most} |", flush=True)
    for request in ("79", "128", "128 --target 1/1000003", "192 --target 1/1000003", "256 --target 1/1000003", "233"):
        cost = measure([GENERATE, *request.split(), "--short"])
        print(f"| `{request}` | {length(json.loads(cost.output))} | {cost} |", flush=True)


def quotients() -> None:
    """What the search for a closed form costs a target that has none, beside the whole request."""
    choose = random.Random(1)
    print("| Request | The closed forms alone | All |\n|---|---|---|")
    for n, count in ((61, 100), (1999, 1)):
        Path("targets").write_text("\n".join(str(choose.randrange(2, 2**n - 1)) for _ in range(count)))
        words = [GENERATE, n, "--targets", "targets", "--stream", "-j1"]
        print(f"| n = {n}, {count} random | {measure([*words, '--method', 'telescope'], [1])} | {measure(words, [0, 1])} |", flush=True)


def all_exponents() -> None:
    print("| Command | Cost |\n|---|---|")
    for i, words in enumerate(["all-powers 2..256 -j1", "3..16 --target all --short", "20 --target all --short"]):
        print(f"| `generate {words}` | {measure([GENERATE, *words.split(), '-o', f'all{i}'])} |", flush=True)
    print(f"| `verify certificates/all-powers` | {best_of(3, [VERIFY, CERTIFICATES / 'all-powers'])[0]} |")


def package() -> None:
    sys.path.append(str(BUILD / "python"))
    import quadinv
    certificate = CERTIFICATES / "n0037.json"
    print("| Call | Package | Program |\n|---|---|---|")
    for name, call, words in [("decompose(37)", lambda: quadinv.decompose(37, progress=False), [GENERATE, "37"]),
                              ("verify", lambda: quadinv.verify(certificate), [VERIFY, certificate])]:
        times = (min(timeit.repeat(one, number=1, repeat=50)) for one in (call, partial(subprocess.run, words, capture_output=True)))
        print(f"| {name} |", *(f"{1000 * seconds:.1f} ms |" for seconds in times))


def sboxes() -> None:
    disguised = Path("disguised_11_bit_inverse.json")
    disguised.write_text(json.dumps(disguised_inverse(11, 0x805, random.Random(1))))
    print("| S-box | Cost |\n|---|---|")
    for path in [*sorted((ROOT / "examples/sboxes").iterdir()), disguised]:
        print(f"| {path.stem} | {best_of(3, [GENERATE, 'sbox', path])[0]} |", flush=True)


def five_bits() -> None:
    choose = random.Random(1)
    lengths: dict[int, Counter[int]] = {2: Counter(), 3: Counter()}
    for _ in range(1000):
        table = choose.sample(range(32), 32)
        is_even = sum(x > y for i, x in enumerate(table) for y in table[i:]) % 2 == 0
        Path("table").write_text(str(table))
        for degree in (2, 3) if is_even else (3,):
            lengths[degree][len(json.loads(measure([GENERATE, "sbox", "table", "--degree", degree]).output)["steps"])] += 1
    for degree, counts in lengths.items():
        print(f"Random permutations of 5 bits, degree {degree}, as (steps, how many):", sorted(counts.items()))


def page() -> None:
    from test_page import start_browser  # Only this part needs Selenium.
    path = Path("index.html").resolve()
    path.write_bytes(measure([GENERATE, "export", "--to", "html", *sorted(CERTIFICATES.rglob("*.json"))]).output)
    with start_browser() as browser:
        times = []
        for _ in range(5):
            browser.get(path.as_uri())
            times.append(browser.execute_async_script("requestAnimationFrame(() => setTimeout(() => arguments[0](performance.now())))"))
    print(f"The page of {path.stat().st_size / 1e6:.1f} MB is drawn within {times[0]:.0f} ms, and at best {min(times):.0f} ms.")


def limits() -> None:
    def cost_of(program: list[str], content: bytes, status: int) -> Cost:
        Path("input").write_bytes(content)
        return measure([*program, "input"], [status], capped=True)

    refusals = {name: cost_of(*case) for name, case in past_limits().items()}
    slowest = max(refusals, key=refusals.__getitem__)
    print(f"The slowest of {len(refusals)} refusals past a limit ({slowest}): {refusals[slowest]}.\n")
    print("| Costliest input within the limits | Cost |\n|---|---|")
    for name, case in within_limits().items():
        print(f"| {name} | {cost_of(*case)} |", flush=True)


if __name__ == "__main__":
    usual = (peer, scaling, short, quotients, shortest, all_exponents, package, sboxes, masked, ordered, in_a_core, software, page, limits)
    named = {part.__name__: part for part in (*usual, five_bits, shards, parts)}
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for part in sys.argv[2:] or [part.__name__ for part in usual]:
            named[part]()
            print()
