"""Compiles masked C for a microcontroller, and has tests/leakage/trace.cpp run it."""
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from harness import BUILD

TRACE = BUILD / "bin/trace"
COMPILERS = {
    ("thumb", "gcc"): ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb"],
    ("thumb", "clang"): ["clang", "--target=thumbv7em-none-eabi", "-mcpu=cortex-m4", "-mfloat-abi=soft"],
    ("rv32", "gcc"): ["riscv64-unknown-elf-gcc", "-march=rv32imc", "-mabi=ilp32", "-Wl,--no-warn-rwx-segments"],
    ("rv32", "clang"): ["clang", "--target=riscv32-unknown-elf", "-march=rv32imc", "-mno-relax"],
}
LAYOUT = "SECTIONS { . = 0x10000; .text : { *(.text* .rodata* .srodata*) } /DISCARD/ : { *(.ARM.exidx* .eh_frame) } }"


class Trace(NamedTuple):
    results: list[set[str]]  # for each secret, as its bits
    instructions: int
    stack: int  # in bytes
    paths: int  # more than 1 if a branch or an address depends on data
    left: int   # words of the stack, and registers, that depend on data after a call
    leaks: int


def bits_of(number: int, size: int) -> str:
    return format(number, f"0{size}b")[::-1]


def figure(text: str, name: str) -> int:
    return int(re.findall(rf"(?m)^// {name}: (\d+)$", text)[0])


def trace(source: str, entry: str, flags: list[str], sizes: tuple[int, int, int], secrets: list[str], processor: str = "thumb",
          compiler: str = "gcc", group: int = 0) -> Trace:
    """The sizes are the number of shares, the words of a share, and the fresh words. By default a share's words lie together."""
    with tempfile.TemporaryDirectory() as name:
        def run(*words: object) -> str:
            return subprocess.run([str(word) for word in words], cwd=name, check=True, stdout=subprocess.PIPE, text=True).stdout

        Path(name, "box.c").write_text(source)
        Path(name, "layout").write_text(LAYOUT)
        build = [*COMPILERS[processor, compiler], *flags, "-std=c99", "-Wall", "-Wextra", "-Werror", "-ffreestanding", "box.c"]
        if compiler == "clang":  # Its driver for bare metal does not pass -flto on to the linker.
            run(*build, "-c", "-o", "box.o")
            run("ld.lld", "box.o", "-T", "layout", "-e", entry, "-o", "box.elf")
        else:
            run(*build, "-nostdlib", "-Wl,-T,layout", f"-Wl,-e,{entry}", "-o", "box.elf")
        run("arm-none-eabi-objcopy", "-I", "elf32-little", "-O", "binary", "-j", ".text", "box.elf", "image")
        address = int.from_bytes(Path(name, "box.elf").read_bytes()[24:28], "little") & ~1  # e_entry
        lines = [line.split() for line in run(TRACE, processor, "image", address, *sizes, group or sizes[1], *secrets).splitlines()]
    results = [value for key, value in lines if key == "result"]
    calls = len(results) // len(secrets)
    return Trace([set(results[i:i + calls]) for i in range(0, len(results), calls)],
                 *(int(value) for key, value in lines if key != "result"))
