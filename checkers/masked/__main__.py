#!/usr/bin/env python3
"""Starts check-masked. The build packs this file and maskcheck/ into one program of that name."""
import sys

from maskcheck.command import main

if __name__ == "__main__":
    sys.exit(main())
