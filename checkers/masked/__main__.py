#!/usr/bin/env python3
"""Starts check-masked. The build packs this file and maskcheck/ into one program of that name."""
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 9):  # Python would exit with 1, which means that a property fails.
        print("check-masked: not decided: it needs Python 3.9 or later", file=sys.stderr)
        sys.exit(2)
    from maskcheck.command import main
    sys.exit(main())
