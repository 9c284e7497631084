"""Decides whether a masked netlist, before or after synthesis, computes a certificate's map and hides its data.

A design without fresh bits is judged as a threshold implementation: non-complete, correct and uniform, in every stage.
One with the port r is judged layer by layer: correct, and PINI with glitches, at the order of its shares less one.
One with the inputs en or inverse is judged in each of their settings.
Masked C is judged by the same rules, with a probe on each function.
It shares no code with the generator, and needs Yosys for Verilog and pycparser for C.

Exit status: 0 all hold, 1 one fails, 2 the input cannot be read or the design cannot be decided.
"""
from __future__ import annotations

import argparse
import os
import re
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from .c_program import Program
from .claim import Claim, inverse_of, read_claim
from .endings import complain, tidy_signals, time_limit
from .files import source_of
from .graph import Graph
from .netlist import Netlist
from .outside import write_for_outside_checkers
from .pini import Pini
from .sandbox import Limits
from .threshold import Threshold
from .values import check_values, seek_wrong_value
from .verdicts import Failure, Undecided
from .yosys import flatten

SECONDS = 3600
EXPORTED_BITS = 28  # The generator enumerates no more.
NOT_PRODUCTS = "its stages are not products of powers of x between affine maps"


def number(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"{text!a} is not a number in {least}..{most}")
        return int(text)

    return read


def polynomial(text: str) -> int:
    return int(text, 0)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="check-masked", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("certificate", type=Path, help="its table or target is used; verify checks the rest")
    parser.add_argument("netlist", type=Path, nargs="+", help="Verilog files, or one file of masked C")
    parser.add_argument("--top", required=True, help="the masked module or function")
    parser.add_argument("--liberty", type=Path, action="append", default=[], help="the cells that the netlist uses")
    parser.add_argument("--polynomial", type=polynomial, help="the field of a power map, as 0x11b")
    parser.add_argument("--bits", type=number(EXPORTED_BITS, 63), default=EXPORTED_BITS,
                        help=f"where nothing else decides a stage, enumerate up to 2^BITS sharings (default and least: {EXPORTED_BITS})")
    parser.add_argument("--sample", action="store_true",
                        help="above 20 bits, accept 65,536 random inputs where the unmasked values cannot be decided")
    parser.add_argument("--outside", type=Path, metavar="DIR", help="also write the design there for SILVER and PROLEAD")
    parser.add_argument("--seconds", type=number(1, 10**6), default=SECONDS, metavar="S",
                        help="time for judging, after Yosys (default: %(default)s)")
    parser.add_argument("--tool-seconds", type=number(1, 10**6), default=Limits.seconds, metavar="S",
                        help="time for Yosys (default: %(default)s)")
    parser.add_argument("--tool-memory", type=number(50, 10**6), default=Limits.megabytes, metavar="MB",
                        help="memory for Yosys (default: %(default)s)")
    return parser.parse_args()


def judge(netlist: Netlist, claim: Claim, most_bits: int, may_sample: bool = False) -> list[str]:
    """Returns what holds, and only once all of it is decided, but for the values if they may be sampled."""
    try:
        design: Pini | Threshold = Pini(netlist) if netlist.fresh else Threshold(netlist, most_bits)
        steps = design.check()
    except Undecided:
        seek_wrong_value(netlist, claim)
        raise
    values = f"for all 2^{netlist.n * netlist.shares} sharings"
    if not check_values(steps, claim, netlist.n):
        if not may_sample:
            raise Undecided(f"its values are right on a sample, and cannot be decided: {NOT_PRODUCTS}; --sample accepts that")
        values = f"for any sharing; but its unmasked values were only sampled, as {NOT_PRODUCTS}"
    size = f"with {netlist.shares} shares and a latency of {design.latency}"
    if netlist.fresh:
        return [f"PINI with glitches, of order {netlist.shares - 1}, {size}",
                f"correct, for any {len(netlist.fresh)} fresh bits and {values}"]
    return [f"non-complete, {size}", f"correct and uniform, {values}"]


def judge_each_setting(graph: Graph, claim: Claim, most_bits: int, may_sample: bool) -> list[str]:
    lines = judge(Netlist(graph), claim, most_bits, may_sample)
    if "inverse" in graph.controls:
        try:
            backward = judge(Netlist(graph, True), inverse_of(claim), most_bits, may_sample)
        except Failure as failure:
            raise Failure(f"{failure}, while inverse is 1") from None
        lines = [f"{line}, while inverse is {level}" for level, own in enumerate([lines, backward]) for line in own]
    return lines + (["every register holds while en is 0"] if "en" in graph.controls else [])


def is_c(options: argparse.Namespace) -> bool:
    if not any(path.suffix.lower() in (".c", ".h", ".cc", ".cpp") for path in options.netlist):
        return False
    if len(options.netlist) > 1 or options.liberty or options.outside:
        raise Undecided("masked C is one file, and takes no --liberty or --outside")
    return True


def lines_for(options: argparse.Namespace) -> list[str]:
    if not re.fullmatch(r"[A-Za-z_]\w*", options.top, re.ASCII):
        raise Undecided(f"--top {options.top!r} is no plain identifier")
    if is_c(options):
        with time_limit(options.seconds):
            graph = Graph(Program(source_of(options.netlist[0]), options.top).module())
    else:
        graph = Graph(flatten(options.netlist, options.liberty, options.top, Limits(options.tool_seconds, options.tool_memory)))
    if options.outside:
        write_for_outside_checkers(graph, options.top, options.outside, [options.certificate, *options.netlist, *options.liberty])
    claim = read_claim(options.certificate, options.polynomial, graph.n)
    with time_limit(options.seconds):
        lines = judge_each_setting(graph, claim, options.bits, options.sample)
    return lines + (["each function is worth one probe, and is cleared after"] if is_c(options) else [])


def verdict(options: argparse.Namespace) -> tuple[int, list[str]]:
    """The exit status, and the lines to print."""
    try:
        return 0, ["OK   " + line for line in lines_for(options)]
    except Failure as failure:
        return 1, [f"FAIL {failure}"]


def main() -> int:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # If it were ignored, the status of Yosys would be lost.
    with tidy_signals():
        try:
            status, lines = verdict(read_options())
            with os.fdopen(sys.stdout.fileno(), "w", closefd=False) as output:  # Python would report a failed flush only as it exits.
                output.write("".join(line + "\n" for line in lines))
            return status
        except OSError as error:
            complain((f"{str(error.filename)!r}: " if error.filename else "") + (error.strerror or str(error)))
        except RecursionError:
            complain("an expression is nested too deeply")
        except (Undecided, MemoryError) as error:
            complain(str(error) or "out of memory")
        except Exception as error:  # Python would exit with 1, which means that a property fails.
            complain(f"an error in the checker itself: {type(error).__name__}: {str(error)[:200]!a}")
    return 2
