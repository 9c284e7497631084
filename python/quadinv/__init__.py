"""Certified decompositions of power maps of GF(2^n), and of S-boxes, into steps of low degree.

This package runs the programs of quadinv, which it carries. It finds nothing and judges nothing by itself.

>>> certificate = decompose(37, short=True)
>>> certificate.length, bool(verify(certificate))
(13, True)
"""
from pathlib import Path

from ._certificate import Certificate, export, load
from ._checks import Verdict, shortest, verify
from ._programs import Error, OutOfBudget, Refused
from ._searches import all_powers, certify, decompose, decompose_many, sbox

__version__ = Path(__file__).with_name("VERSION").read_text().strip()  # The build puts that file there.
__all__ = ["Certificate", "Error", "OutOfBudget", "Refused", "Verdict", "all_powers", "certify", "decompose", "decompose_many", "export",
           "load", "sbox", "shortest", "verify"]
