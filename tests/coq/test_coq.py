"""Coq itself refuses a changed claim, and the reading of assumptions notices a cheat."""
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
from harness import CERTIFICATES, ROOT, Case, committed, main  # noqa: E402
from prove import ALLOWED, assumptions  # noqa: E402


class Coq(Case):
    def assumed(self, text):
        return assumptions(self.dir / self.write("Claims.v", text))

    def export(self, *paths, **options):
        return self.generate("export", "--to", "coq", *paths, **options).stdout

    def test_each_file_of_proof_compiles_alone_without_a_warning(self):
        for name in ("Product", "Impossible", "Sbox", "Field", "Modular", "Jacobi", "AllPowers"):
            self.write(f"{name}.v", (ROOT / f"checkers/coq/{name}.v").read_text())
            self.assertEqual(self.run_command("coqc", "-Q", ".", "Quadinv", f"{name}.v").stderr, "")

    def test_every_kind_of_claim_in_one_file(self):
        for name, words in {"kasami": "13 --target kasami:3", "same": "13 --target 2^n-2", "none": "12 --target 11 --degree 2"}.items():
            self.write(name, self.generate(*words.split()).stdout)
        text = self.export("kasami", "same", "none", *sorted((ROOT / "tests/data/frozen").glob("quadinv-[123]/*.json")))
        self.assertIn("Corollary n0013_2_inverts", text)
        self.assertNotIn("Corollary n0013_inverts", text)
        self.assertNotRegex(text, "Admitted|Axiom|Parameter")
        assumed = self.assumed(text)
        self.assertIn("Uint63.mulc_spec", {name.replace("Axioms", "") for name in assumed})
        self.assertEqual([name for name in assumed if not ALLOWED.fullmatch(name)], [])

    def test_a_changed_claim_is_refused(self):
        for path, changes in {
            committed(37): [("^ 77039772", "^ 77039773"), ("(2^13+1)", "(2^14+1)"), ("= (-1) mod", "= (1) mod"),
                            ("2 ^ 37 - 1", "2 ^ 41 - 1"), ("inverts 37", "inverts 41")],
            committed(8, "impossible"): [("<> (-1)", "<> (2)"), ("impossible_by 15", "impossible_by 5"), ("2 ^ 8 - 1", "2 ^ 9 - 1")],
            committed(12, "all-powers"): [("has_degree 3 p = true /", "has_degree 2 p = true /"), ("2 ^ 12 - 1", "2 ^ 24 - 1"),
                                          ("(3, 2,", "(3, 1,")],
            CERTIFICATES / "all-powers/n0098-impossible.json": [("<> (11)", "<> (121)"), ("2 ^ 98 - 1", "2 ^ 99 - 1")],
            CERTIFICATES / "sboxes/present.json": [("[12; 5;", "[5; 12;"), ("; 1; 2]%N", "; 1]%N"), ("is_chain 4 2", "is_chain 4 1")],
        }.items():
            text = self.export(path)
            for old, new in changes:
                with self.subTest(new):
                    self.assertIn(old, text)
                    with self.assertRaisesRegex(RuntimeError, "has type"):
                        self.assumed(text.replace(old, new))

    def test_an_admitted_theorem_is_noticed(self):
        text = self.export(committed(8, "impossible")).replace("impossible_by 15. Qed.", "Admitted.")
        self.assertEqual(self.assumed(text), {"Claims.n0008_impossible"})

    def test_past_the_limits(self):
        self.write("large", self.generate(100003).stdout)
        self.write("wide", self.generate("sbox", "-", stdin=str(list(range(2**13)))).stdout)
        for name in ("large", "wide"):
            self.assertIn("past the limit", self.generate("export", "--to", "coq", name, status=1).stderr)

    def test_a_refused_export_is_no_proof(self):
        self.write("Refused.v", self.generate("export", "--to", "coq", self.write("false", "{}"), status=1).stdout)
        self.run_command("coqc", "Refused.v", status=1)


if __name__ == "__main__":
    main()
