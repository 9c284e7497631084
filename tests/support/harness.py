"""Runs the two programs as a user would, in a scratch folder."""
import hashlib
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("QUADINV_BUILD", ROOT / "build")).resolve()
SECONDS = int(os.environ.get("QUADINV_TEST_SECONDS", 900))  # for one command
VERIFY = str(BUILD / "bin/verify")
GENERATE = str(BUILD / "bin/generate")
CERTIFICATES = ROOT / "certificates"
SAMPLES = ROOT / "tests/data/frozen/quadinv-1"
ROW = "n=37: (2^5+1)^77039772 * (2^13+1)^19259943"

sys.set_int_max_str_digits(0)


def load(path):
    return json.loads(Path(path).read_text())


def committed(n, folder="."):
    return CERTIFICATES / folder / f"n{n:04}.json"


def sealed(doc):
    """The document as bytes, with a fresh hash."""
    body = {name: value for name, value in doc.items() if name != "sha256"}
    form = json.dumps(body, sort_keys=True, separators=(",", ":"))
    return json.dumps(body | {"sha256": hashlib.sha256(form.encode()).hexdigest()}).encode()


def length(doc):
    return sum(int(term["exponent"]) * sum(a != 0 for a in term["a"]) for term in doc["terms"])


def saved_forms(text, unmarked=True):
    """The same text as editors and shells save it. Only a certificate may be UTF-16 or UTF-32 without a byte-order mark."""
    crlf = text.replace("\n", "\r\n")
    forms = {"crlf": crlf.encode(), "cr": text.replace("\n", "\r").encode(), "bom": text.encode("utf-8-sig")}
    for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        if unmarked:
            forms[encoding] = crlf.encode(encoding)
        forms[encoding + "-bom"] = ("\ufeff" + crlf).encode(encoding)
    return forms


def slow(test):
    """CMake looks for this mark. Such a test starts early, and is left out under the sanitizers: it is long, or caps memory."""
    return test


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)

    def write(self, name, content):
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def contents(self, folder):
        return {path.name: path.read_bytes() for path in (self.dir / folder).iterdir()}

    def run_command(self, *words, status=0, stdin="", **options):
        """Checks the exit status, unless that is None."""
        done = subprocess.run([str(word) for word in words], input=stdin, capture_output=True, text=True,
                              errors="replace", cwd=self.dir, **{"timeout": SECONDS} | options)
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error:")
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words[:8]}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
        return done

    def verify(self, *words, **options):
        return self.run_command(VERIFY, *words, **options)

    def generate(self, *words, **options):
        return self.run_command(GENERATE, *words, **options)

    def certificate(self, *words):
        """Generates one, and has the verifier accept it."""
        text = self.generate(*words).stdout
        self.verify("-", stdin=text)
        return json.loads(text)


def main():
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(1 if not result.wasSuccessful() or result.testsRun == 0 else 77 if len(result.skipped) >= result.testsRun else 0)
