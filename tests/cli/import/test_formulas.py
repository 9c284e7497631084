"""import as a property: random claims in every layout get the right verdict, and a spoiled one never holds."""
import random
import re

from harness import ROW, Case, main

RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
F = ROW[6:]

# name -> (power, sign between factors, congruence)
NOTATIONS = {
    "ascii": (lambda x, e: f"{x}^{e}", " * ", "{P} = {D} (mod {N})"),
    "letter": (lambda x, e: f"{x}^({e})", " x ", "{P} mod ({N}) = {D}"),
    "latex": (lambda x, e: f"{x}^{{{e}}}", " \\cdot ", "{P} \\equiv {D} \\pmod{{{N}}}"),
    "grouped": (lambda x, e: f"{x}^{{{e:,}}}".replace(",", "\\,"), "", "{D} \\equiv {P} \\bmod {N}"),
    "unicode": (lambda x, e: f"{x}{str(e).translate(RAISED)}", " × ", "{P} ≡ {D} (mod {N})"),
    "html": (lambda x, e: f"{x}<sup>{e}</sup>", " &middot; ", "{P} &equiv; {D}"),
    "python": (lambda x, e: f"{x}**{e}", " * ", "{P} % ({N}) == {D}"),
}
TEX, TEXT = ("latex", "grouped"), ("ascii", "letter", "unicode", "python")
# name -> (notations, head, row, foot); S is the statement, L its length and I the row's number
LAYOUTS = {
    "lines": (TEXT + TEX, "", "n={n}: {S}\n", ""),
    "pages": (TEXT, "Results\n", "n = {n}  {S}\n\n{I}\n\n", ""),
    "numbered": (TEXT, "", "{I}. n = {n}: {S}\n", ""),
    "bullets": (TEXT, "", "* **n = {n}**: `{S}`\n", ""),
    "headings": (TEX, "# Results\n", "## n = {n}\n\n$$\n{S}\n$$\n\n", ""),
    "markdown": (TEXT, "| # | n | product | steps |\n|--|--:|---|---|\n", "| {I} | {n} | {S} | {L} |\n", ""),
    "commas": (TEXT, "n,formula,length\n", '{n},"{S}",{L}\n', ""),
    "semicolons": (TEXT, "Table 1\nlength;n;formula\n", "{L};{n};{S}\n;;\n", ""),
    "tabs": (TEXT, "", "{n}\t{S}\t{L}\n", ""),
    "spaces": (("ascii", "unicode"), "n product length\n", "{n} {S} {L}\n", ""),
    "sentences": (TEXT, "", "We have {S} for n = {n}.\n", ""),
    "tabular": (TEX, "\\begin{tabular}{r|l|r}\n$n$ & Product & Length \\\\ \\hline\n", "{n} &\n ${S}$ & {L} \\\\ % ok\n",
                "\\end{tabular}"),
    "align": (TEX, "\\begin{align*}\n", "n={n}: && {S} \\\\\n", "\\end{align*}"),
    "equations": (TEX, "\\begin{document}\n", "For $n={n}$ we get\n\\begin{{equation}}\\label{{e{I}}}\n{S}.\n\\end{{equation}}\n",
                  "\\end{document}"),
    "web": (("html",), "<table><tr><th>n</th><th>product</th></tr>\n", "<tr><td>{n}</td>\n<td>{S}</td></tr>\n", "</table>"),
    "script": (("python",), "#!/usr/bin/env python3\n", "n = {n}  # row {I}\nassert {S}\n", ""),
}
SPOILERS = ["\\not", "≠", "!", "-", "/", "÷", "y", "k", "\\foo", "\\sqrt", "√", "not", "never", "+ 1", "- 1", "^2", "* 3", "x 3", "% 5",
            "mod 5", "\\frac", "<", "?", "twice", "log"]

SAMPLES = {
    "hold": [
        f"n,product\n37.0,{F}", f"n;product;length\n37;{F};96.299.715", f"n\uff1d\uff13\uff17: {F}", f"De\u0301composition, n=37: {F}",
        f"n=37: {F.replace('77039772', '77,039,772').replace('19259943', '19 259 943')}", f"n=37: {F} is congruent to -1 modulo 2^37-1.",
        f"n=37: {F[:-4]}\n9943\nn=5: 2*3*5", f"n=37: {F}\n12\nn=5: 2*3*5", f"n=37: {F} + 1 ≡ 0", f"n = 37: {F} (96299715 steps)",
        f"{F} ≡ −1 (mod 137438953471)  (3)", f"In GF(2^37) we have {F} = -1.", f"N=37: {F}", f"37: {F}", f"n = 37 – {F}",
        "n=5: x^{-1} = x^2 \\circ x^3 \\circ x^5", "n=5: [2, 3, 5]", "n=5: 2×3×5 ≡ 30", "n=5: 2x3x5", "n=5, target=1/3: 3^29",
        "n=5: x^{2(2+1)(2^2+1)}", "| n | product | length |\n|-|-|-|\n| 37 | " + F + " | 9.6·10^7 |", "n,product\n3,6",
        "n = 37\nN = 2**n - 1\np1 = pow(2**5+1, 77039772, N)\nprint(p1 * pow(2**13+1, 19259943, N) % N == N - 1)",
        "n = 37; N = 2^n - 1;\n\\\\ Table 1\nMod(2^5+1, N)^77039772 * Mod(2^13+1, N)^19259943 == Mod(-1, N)",
        "\\begin{align}\n-1 &\\equiv (2^5+1)^{77039772} \\\\\n &\\quad\\cdot (2^{13}+1)^{19259943} \\pmod{2^{37}-1}\n\\end{align}",
        f"| 5 | 2*3*5 | 37 | {F} |", f"n=5: 2*3*5\n\n{F} = -1 mod 2^37-1", f"- n=5: 2*3*5\n- n=37:\n  {F}",
    ],
    "false": [
        "n=5: 3*5", "n,product,steps\n5,2*3*5,3", "n=5: 2*3*5 = -1 = 7", "n=5: 2*3*5 (3 steps)", "For n = 8 we have 26 · 25 ≡ −1.",
        "| n | product | target |\n| 5 | 2*3*5 | 7 |", "n=5: 2(2+1)(2^2+1)\n* (2+1)", "n=5: 2(2+1)(2^2+1) times 3", "n=5: 2*3*5 equals 7",
    ],
    "unreadable": [
        f"n,product\n3.7E+01,{F}", f"n,product\nNaN,{F}", f"n,product\n37.5,{F}", f"n,product\n37.000,{F}", f"n\u0304=37: {F}",
        f"It is not true that for n=37, {F} = -1.", f"n=37: {F} is not congruent to -1", f"n=37: {F}, squared", f"n=37: {F} *",
        f"n=37: {F}\n\n\\not\\equiv -1", f"Modulo 2^41-1 we have, for n=37, {F} = -1.", f"n=37: {F} 2", f"n=37: {F} (2)",
        "n=5: x^2 * x^3 * x^5", "n=5: 2 * 15", "n=5: (2+1)(2^2+1)2", f"n=37: {F} leaves the remainder 5", f"| 1 | 37 | {F} |",
        f"n=37.5: {F}", f"n=37: -{F}", f"n = 37\nN = 2**n - 1\nn = 41\nassert {F} % N == N - 1", f"n,product\n37,{F},111",
        f"n=37\np = {F}\np *= 3\nassert p % N == N - 1", "n=5: (22+1)(2+1)2", f"n=37: {F} ≡ −1 (mod 237 − 1)",
    ],
}


def claim(choose, notation, true):
    """The n, the statement and its length."""
    power, times, congruence = NOTATIONS[notation]
    n = choose.choice([31, 37, 41, 61])
    terms = [(choose.randrange(1, n), choose.randrange(2, 10**choose.randint(1, 12))) for _ in range(choose.randint(1, 4))]
    value = 1 if true else 3
    for a, e in terms:
        value = value * pow(2**a + 1, e, 2**n - 1) % (2**n - 1)
    product = times.join(power(f"({power(2, a)} + 1)", e) for a, e in terms)
    return n, congruence.format(P=product, D=value, N=f"{power(2, n)} - 1"), sum(e for _, e in terms)


class Reading(Case):
    def verdicts(self, text):
        """The counts of rows that hold, are false and are unreadable."""
        done = self.generate("import", "-", "--no-table", stdin=text, status=None)
        self.assertIn(done.returncode, (0, 1), text + done.stderr)
        counts = done.stdout.count(": holds"), done.stderr.count(": false"), done.stderr.count(": unreadable")
        self.assertEqual(done.returncode == 0, counts[1:] == (0, 0))
        return counts, f"\n{text}\n{done.stdout}{done.stderr}"

    def test_every_layout_gives_the_right_verdict(self):
        choose = random.Random(11)
        for name, (notations, head, row, foot) in LAYOUTS.items():
            for notation in notations:
                with self.subTest((name, notation)):
                    truths = [choose.random() < 0.7 for _ in range(6)]
                    claims = [claim(choose, notation, true) for true in truths]
                    rows = "".join(row.format(n=n, S=S, L=L, I=i + 1) for i, (n, S, L) in enumerate(claims))
                    counts, shown = self.verdicts(head + rows + foot)
                    self.assertEqual(counts, (truths.count(True), truths.count(False), 0), shown)

    def test_a_token_that_changes_the_meaning_never_holds(self):
        choose = random.Random(12)
        for name, (notations, head, row, foot) in LAYOUTS.items():
            for _ in range(25):
                n, statement, steps = claim(choose, choose.choice(notations), True)
                spoiler = choose.choice(SPOILERS)
                # After the last factor or before the first, after a sign, or at the end.
                at = choose.choice([0, len(statement), *(match.start() for match in re.finditer(r" (?![-+1])", statement))])
                if spoiler[0] == "%" and re.search(r"[\\$&]", statement + row):
                    continue  # There it starts a comment.
                spoiled = f"{statement[:at]} {spoiler} {statement[at:]}".strip()
                with self.subTest((name, spoiled)):
                    counts, shown = self.verdicts(head + row.format(n=n, S=spoiled, L=steps, I=1) + foot)
                    self.assertEqual(counts[0], 0, shown)

    def test_samples(self):
        for kind, (verdict, texts) in enumerate(SAMPLES.items()):
            for text in texts:
                with self.subTest(text):
                    counts, shown = self.verdicts(text)
                    self.assertTrue(counts[kind] == sum(counts) > 0, verdict + shown)

    def test_an_empty_cell_does_not_borrow_the_n_above(self):
        for text in (f"n,product\n5,2*3*5\n,{F}", f"| n | product |\n|-|-|\n| 5 | 2*3*5 |\n|  | {F} |"):
            counts, shown = self.verdicts(text)
            self.assertEqual(counts, (1, 0, 1), shown)

    def test_a_verdict_shows_the_reading_and_the_place(self):
        self.assertIn(f"read as {F} ≡ -1 (mod 2^37-1)", self.generate("import", "--explain", "-", stdin=ROW).stdout)
        self.assertIn("false: read as (2^1+1) * (2^2+1) ≡ -1", self.generate("import", "-", stdin="n=5: 3·5", status=1).stderr)
        self.assertIn('at "≢" (line 2, column 12)', self.generate("import", "-", stdin="\nn=5: 2·3·5 ≢ 1", status=1).stderr)
        self.assertIn('"\\xe2\\x80\\xae"', self.generate("import", "-", stdin="n=5: 2·3·5 \u202e", status=1).stderr)


if __name__ == "__main__":
    main()
