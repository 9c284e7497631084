"""Compiles each source file alone, as far as its syntax. A build by folders would hide a missing #include, or a shadowed name.

Usage: each_alone.py BUILD [CMAKE_FLAG]...
"""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def compile_each(build: Path, cmake_flags: list[str], compiler_flags: list[str]) -> int:
    """Returns the exit status."""
    def compiles(entry: dict[str, str]) -> bool:
        return subprocess.run([*shlex.split(entry["command"]), "-fsyntax-only", *compiler_flags], cwd=entry["directory"]).returncode == 0

    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DQUADINV_TESTS=ON", "-DQUADINV_WERROR=ON", "-DQUADINV_UNITY=OFF", *cmake_flags],
                   check=True, stdout=subprocess.DEVNULL)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(compiles, json.loads((build / "compile_commands.json").read_text())))
    print(f"{sum(results)} of {len(results)} files compile alone")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(compile_each(Path(sys.argv[1]), sys.argv[2:], []))
