"""How evenly --shard spreads two jobs, worked out from the cost of each n on one core."""
import json
import os
from concurrent.futures import ThreadPoolExecutor

from cost import measure
from harness import BUILD, GENERATE

JOBS = {"3..250 --short": (range(3, 251), ["--short"]), "1207..9999 --odd": (range(1207, 10000, 2), [])}


def costs_of(dimensions: range, flags: list[str]) -> list[float]:
    """Less the start of the process, which a shard pays once. An n that stays open costs time too."""
    def cost(n: int) -> float:
        return measure([GENERATE, n, *flags, "--jobs", 1], statuses=(0, 1)).core_seconds

    start = min(measure([GENERATE, "--version"]).seconds for _ in range(9))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return [max(0, seconds - start) for seconds in pool.map(cost, dimensions)]


def speed_up(costs: list[float], shards: int) -> float:
    return sum(costs) / max(sum(costs[i::shards]) for i in range(shards))


def shards() -> None:
    counts = (32, 31, 1000, 997)
    print("| Job | One core | Its costliest n |", " | ".join(f"K = {count}" for count in counts), "|\n|---|---|---|" + "---|" * len(counts))
    for name, (dimensions, flags) in JOBS.items():
        costs = costs_of(dimensions, flags)
        (BUILD / f"costs-{dimensions[0]}.json").write_text(json.dumps(dict(zip(dimensions, costs))))
        most, n = max(zip(costs, dimensions))
        print(f"| `{name}` | {sum(costs):.0f} s | {most:.3g} s (n = {n}) |",
              " | ".join(f"{speed_up(costs, count):.3g}" for count in counts), "|", flush=True)
