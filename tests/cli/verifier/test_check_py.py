"""checkers/check.py, against the cases that test verify."""
import runpy
import sys

from harness import CERTIFICATES, ROOT, SAMPLES, Case, main, saved_forms
from refusals import BEYOND_SCHEMA, STRUCTURE, TEXT, changed

SCRIPT = ROOT / "checkers/check.py"


class CheckPy(Case):
    def check(self, *words, **options):
        return self.run_command(sys.executable, "-I", "-S", SCRIPT, *words, **options)

    def test_it_refuses_all_that_verify_refuses(self):
        names = [self.write(name, content) for name, (content, _) in (STRUCTURE | BEYOND_SCHEMA).items()]
        done = self.check(*names, status=1)
        self.assertEqual([line.split(":")[0] for line in done.stdout.splitlines()[:-2]], [f'FAIL "{name}"' for name in names])
        self.assertEqual(done.stderr, "")

    def test_it_proves_what_verify_proves_of_each_claim(self):
        paths = [*sorted(SAMPLES.parent.glob("quadinv-[0-9]")), CERTIFICATES / "short", CERTIFICATES / "table1"]
        *lines, note = self.check(*paths).stdout.splitlines()
        self.assertIn("Not checked: that a chain is the shortest", note)
        for ours, theirs in zip(lines, self.verify(*paths).stdout.splitlines(), strict=True):
            theirs = theirs.replace(" (the inverse)", "").replace(" (not the inverse)", "").split(", table SHA")[0]
            self.assertEqual(ours.split("a number of steps")[0].strip(), theirs.split("about ")[0].strip())

    def test_files_as_people_save_them(self):
        for name, content in saved_forms(TEXT.decode()).items():
            with self.subTest(name):
                self.assertIn("in 96299715 steps", self.check(self.write("saved", content)).stdout)

    def test_exit_statuses_and_names(self):
        good, bad = self.write("good [1]/a.json", TEXT), self.write('bad\nOK   "x"', changed(target="1"))
        self.check("good [1]", "-", stdin=TEXT.decode())
        self.assertEqual(self.check(bad, good, status=1).stdout.count("\nOK"), 1)
        done = self.check("missing", ".", bad, good, status=2)
        self.assertIn("1 proved, 1 not proved, 2 unreadable", done.stdout)
        self.assertIn('"missing": No such file', done.stderr)
        self.check(status=2)

    def test_its_test_for_primes_is_right_past_the_first_pseudoprimes(self):
        is_probable_prime = runpy.run_path(str(SCRIPT))["is_probable_prime"]
        odd = range(3, 60000, 2)
        composite = {x for p in range(3, 245, 2) for x in range(p * p, odd.stop, p)}
        self.assertEqual({q for q in odd if not is_probable_prime(q)}, composite & set(odd))
        self.assertEqual([p for p in range(2, 130) if is_probable_prime(2**p - 1)], [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127])
        self.assertFalse(is_probable_prime(1093**2))


if __name__ == "__main__":
    main()
