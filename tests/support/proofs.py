"""What the tests of whole proofs and of parts share."""
import math
import subprocess

from harness import BUILD, GENERATE, ROOT, Case, length, load, sealed

CHECKER = BUILD / "bin/verify-shortest"
FROZEN = ROOT / "tests/data/frozen/quadinv-proof-1"
TREE, MEETING = FROZEN / "n37-tree.json", FROZEN / "n36-meeting.json"
MAGIC = b"quadinv-proof/1\n"


def decode(data):
    numbers, code, shift = [], 0, 0
    for byte in data.removeprefix(MAGIC):
        code, shift = code | byte % 128 << shift, shift + 7
        if byte < 128:
            numbers.append(-(code + 1) // 2 if code % 2 else code // 2)
            code = shift = 0
    return numbers


def encode(numbers, magic=MAGIC):
    data = bytearray(magic)
    for number in numbers:
        code = 2 * number if number >= 0 else -2 * number - 1
        while code >= 128:
            data.append(code % 128 + 128)
            code //= 128
        data.append(code)
    return bytes(data)


def one_longer(doc):
    """The chain with 3 * 3 in the place of one 9."""
    terms = [{"a": [a], "exponent": term["exponent"]} for term in doc["terms"] for a in term["a"]]
    nine = next(term for term in terms if term["a"] == [3])
    nine["exponent"] = str(int(nine["exponent"]) - 1)
    return sealed(doc | {"terms": [term for term in terms if term["exponent"] != "0"] + [{"a": [1], "exponent": "2"}]})


class Shortest(Case):
    def check(self, certificate, proof, *words, status=1):
        done = self.run_command(CHECKER, certificate, self.write("proof", proof), *words, status=status)
        self.assertEqual(done.stdout.startswith("OK"), done.returncode == 0)
        return done.stdout + done.stderr

    def prove(self, certificate, *words, status=0):
        """The proof, as far as it was written, and the message."""
        done = subprocess.run([GENERATE, "proof", *map(str, [certificate, *words])], capture_output=True, cwd=self.dir)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout, done.stderr.decode()

    def longer(self):
        """A chain of 14 steps for a target that has one of 13, and the proof for that one."""
        terms = [{"a": [3, 2, 7, 11, 12, 16], "exponent": "2"}, {"a": [5], "exponent": "1"}]
        target = 1
        for term in terms:
            for a in term["a"]:
                target = target * (2**a + 1)**int(term["exponent"]) % (2**47 - 1)
        doc = load(TREE) | {"n": 47, "target": str(target), "terms": terms, "factors": [], "factors_complete": False}
        return self.write("longer.json", one_longer(doc)), self.prove(self.write("best.json", sealed(doc)), "--method", "tree")[0]

    def chain(self, n, degree, terms):
        """A certificate for the product, and the first integers of a proof for it, with a gap for the method."""
        target = math.prod(pow(sum(2**bit for bit in base) + 1, e, 2**n - 1) for base, e in terms.items()) % (2**n - 1)
        listed = [{"a": [list(base) if base[1:] else base[0]], "exponent": str(e)} for base, e in terms.items()]
        doc = load(TREE) | {"n": n, "degree": degree, "target": str(target), "terms": listed, "factors": [], "factors_complete": False}
        return self.write("c.json", sealed(doc)), lambda method, *rest: encode([n, degree, length(doc), method, target, *rest])
