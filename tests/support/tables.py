"""S-boxes and pieces of files, for the tests that make `generate sbox` read them."""
import json
import os
import re
import shlex

from harness import CERTIFICATES, ROOT, Case, load

PRESENT = load(CERTIFICATES / "sboxes/present.json")["table"]
PRINCE = load(CERTIFICATES / "sboxes/prince.json")["table"]
AES = load(CERTIFICATES / "sboxes/aes.json")["table"]


def joined(values, form="{}", mark=", "):
    return mark.join(form.format(value) for value in values)


CASES = ROOT / "tests/data/cases/tables"
NIBBLES = joined(PRESENT, "4'h{:x}")
BACKWARDS = joined(reversed(PRESENT), "4'h{:x}")
VHDL_HEAD = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
ARMS = "".join(f"4'h{x:x}: t = 4'h{y:x};\n" for x, y in enumerate(PRESENT))
VHDL_ARMS = "".join(f'when x"{x:X}" => b <= x"{y:X}";\n' for x, y in enumerate(PRESENT[:-1]))
GRID = [AES[x:x + 16] for x in range(0, 256, 16)]


def disguised_inverse(n, f, choose):
    def times(x, y):
        product = 0
        for i in reversed(range(n)):
            product = product << 1 ^ (product >> n - 1) * f ^ (y >> i & 1) * x
        return product

    def affine():
        table = []
        while len(set(table)) != 2**n:
            table = [choose.getrandbits(n)]
            for column in [choose.getrandbits(n) for _ in range(n)]:
                table += [y ^ column for y in table]
        return table

    powers = [1]
    while len(powers) < 2**n - 1:
        powers.append(times(powers[-1], 2))
    inverse = {0: 0} | {x: powers[-i] for i, x in enumerate(powers)}
    after = affine()
    return [after[inverse[x]] for x in affine()]


def module(body, ports="input [3:0] a, output [3:0] b", name="box"):
    return f"module {name}({ports});\n{body}\nendmodule\n"


def entity(declarations, body, ports="a : in std_logic_vector(3 downto 0); b : out std_logic_vector(3 downto 0)"):
    return f"{VHDL_HEAD}entity Box is port ({ports}); end;\narchitecture rtl of Box is\n{declarations}\nbegin\n{body}\nend;\n"


def vhdl_table(direction, values):
    return (f"type t is array ({direction}) of std_logic_vector(3 downto 0);\n"
            "constant L : t := (" + joined(values, 'x"{:X}"') + ");\n")


class Reading(Case):
    def read(self, text, *words, tools=True, status=None):
        path = text if isinstance(text, os.PathLike) else self.write("input", text)
        return self.generate("sbox", path, "--degree", 3, *words, status=status, env=os.environ | ({} if tools else {"PATH": ""}))

    def expect(self, text, table, *words, **options):
        done = self.read(text, *words, status=0, **options)
        self.assertEqual(json.loads(done.stdout)["table"], table, done.stderr)
        self.assertIn(f"S(0) = {table[0]}, S(1) = {table[1]}", done.stderr)

    def expect_by_name(self, text, table, **options):
        """The file is only listed, and the first command of the list takes the table."""
        words = shlex.split(re.search(r"(?m)^ +generate sbox (.*)", self.read(text, status=1, **options).stderr)[1])
        self.expect(self.dir / words[0], table, *words[1:], **options)

    def refuse(self, text, cause, *words, status=1, **options):
        self.assertIn(cause, self.read(text, *words, status=status, **options).stderr)
