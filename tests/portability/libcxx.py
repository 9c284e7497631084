"""Compiles every source file with clang++ and libc++, and with the integer types of macOS.

Usage: libcxx.py BUILD [CMAKE_FLAG]... It stops short of code generation: Debian's libraries are built for libstdc++.
"""
import shutil
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[1] / "tools"))
from each_alone import compile_each  # noqa: E402

if __name__ == "__main__":
    compiler = shutil.which("clang++-16") or "clang++"
    sys.exit(compile_each(Path(sys.argv[1]), [f"-DCMAKE_CXX_COMPILER={compiler}", "-DQUADINV_FUZZ=ON", *sys.argv[2:]],
                          ["-stdlib=libc++", "-include", str(HERE / "darwin_types.h")]))
