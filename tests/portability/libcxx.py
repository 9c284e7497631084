"""Compiles every source file with clang++ and libc++, and with the integer types of macOS.

Usage: libcxx.py BUILD [CMAKE_FLAG]... It stops short of code generation: Debian's libraries are built for libstdc++.
"""
import json
import os
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
FLAGS = ["-stdlib=libc++", "-fsyntax-only", "-include", str(HERE / "darwin_types.h")]


def compiles(entry: dict[str, str]) -> bool:
    return subprocess.run(shlex.split(entry["command"]) + FLAGS, cwd=entry["directory"]).returncode == 0


def main() -> int:
    build = Path(sys.argv[1])
    compiler = shutil.which("clang++-16") or "clang++"
    subprocess.run(["cmake", "-S", str(HERE.parents[1]), "-B", str(build), f"-DCMAKE_CXX_COMPILER={compiler}",
                    "-DQUADINV_TESTS=ON", "-DQUADINV_FUZZ=ON", "-DQUADINV_WERROR=ON", "-DQUADINV_UNITY=OFF", *sys.argv[2:]], check=True)
    entries = json.loads((build / "compile_commands.json").read_text())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(compiles, entries))
    print(f"{sum(results)} of {len(results)} units compile with libc++")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
