"""The Python package, as the build lays it out."""
import doctest
import importlib.util
import os
import re
import signal
import subprocess
import sys
import time
import tracemalloc
import unittest
from fractions import Fraction
from unittest import mock

from harness import BUILD, CERTIFICATES, ROOT, Case, committed, load, main, saved_forms, slow
from refusals import changed

PACKAGE = {"PYTHONPATH": str(BUILD / "python")}
sys.path.append(PACKAGE["PYTHONPATH"])
import quadinv  # noqa: E402


class Foreign:
    """Like the integers of Sage, it is no int."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


class Package(Case):
    def python(self, *words, **options):
        return self.run_command(sys.executable, "-B", *words, env=os.environ | PACKAGE, **options)

    def test_a_decomposition_from_search_to_file(self):
        c = quadinv.decompose(Foreign(37), Foreign(-1), short=True, jobs=Foreign(1))
        self.assertEqual((c.claim, c.n, c.target, c.degree, c.length), ("decomposition", 37, -1, 2, 13))
        product = 1
        for d, k in c.powers:
            product *= d**k
        self.assertEqual(product % (2**37 - 1), 2**37 - 2)
        self.assertIn("decomposed in 13 steps", str(quadinv.verify(c)))
        c.save(self.dir / "n37.json")
        self.assertEqual(self.contents("."), {"n37.json": committed(37, "short").read_bytes()})
        for content in saved_forms(bytes(c).decode()).values():
            self.assertEqual(quadinv.load(self.dir / self.write("saved", content)), c)
        self.assertTrue(quadinv.verify(self.dir / "n37.json") and quadinv.verify(str(self.dir)))
        self.assertEqual(doctest.testmod(quadinv), (0, 2))
        self.assertIn(r"(2^{5}+1)^{77039772}(2^{13}+1)^{19259943} \equiv -1", quadinv.decompose(37)._repr_latex_())

    def test_save_behaves_as_the_program_does(self):
        c, path = quadinv.decompose(37), self.dir / self.write("mine", "my notes")
        path.chmod(0o600)
        c.save(path)
        self.assertEqual((self.contents("."), path.stat().st_mode & 0o777), ({"mine": bytes(c), "mine.~1~": b"my notes"}, 0o600))
        os.mkfifo(self.dir / "pipe")
        with subprocess.Popen(["cat", self.dir / "pipe"], stdout=subprocess.PIPE) as reader:
            c.save(self.dir / "pipe")
            self.assertEqual(reader.stdout.read(), bytes(c))
        self.assertRaisesRegex(quadinv.Error, "cannot", c.save, self.dir)

    def test_failures_are_raised_where_sigchld_is_ignored(self):
        self.addCleanup(signal.signal, signal.SIGCHLD, signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertRaises(quadinv.Refused, list, quadinv.decompose_many(8, [7, 3, 11]))
        self.assertRaises(quadinv.Refused, quadinv.all_powers(11).export, "csv")
        self.assertEqual([bool(quadinv.verify(one)) for one in (committed(37), quadinv.Certificate(changed(target="1")))], [True, False])

    @slow
    def test_nothing_outlives_a_killed_python(self):
        (self.dir / "tmp").mkdir()
        script = "import quadinv; quadinv.decompose(200, short=True, effort=9999, factors=[3], progress=True)"
        with subprocess.Popen([sys.executable, "-B", "-c", script], stderr=subprocess.PIPE, start_new_session=True,
                              env=os.environ | PACKAGE | {"TMPDIR": str(self.dir / "tmp")}) as process:
            self.assertEqual(process.stderr.read(9), b"\r0/1 done")
            process.kill()

        def leftovers():
            lines = self.run_command("ps", "-A", "-o", "pgid=,stat=").stdout.splitlines()
            return [line for line in lines if line.split()[0] == str(process.pid) and "Z" not in line] + os.listdir(self.dir / "tmp")

        deadline = time.monotonic() + 60
        while leftovers() and time.monotonic() < deadline:
            time.sleep(0.1)
        self.assertEqual(leftovers(), [])

    def test_the_other_claims(self):
        none, every = quadinv.decompose(8, degree=2), quadinv.all_powers(61)
        self.assertEqual([(c.claim, c.length, c.powers) for c in (none, every)], [("impossible", None, []), ("all-powers", None, [])])
        table = load(CERTIFICATES / "sboxes/present.json")["table"]
        box = quadinv.sbox(map(Foreign, table))
        self.assertEqual((box.table, box.length, quadinv.sbox(bytes(table), inverse=True).table[12]), (table, 2, 0))
        self.assertEqual(quadinv.sbox(range(16)).length, 0)
        self.assertIn("module box(", box.export("masked", order=1, name="box", enable=True, inverse=False, bit_cost=12.5))
        self.assertTrue(all(map(quadinv.verify, (none, every, box))))
        self.assertRaises(TypeError, quadinv.sbox, dict(enumerate(table)))
        self.assertRaisesRegex(quadinv.Error, "no permutation", quadinv.sbox, [0, 1, 1, 0, 2, 3, 3, 2])

    def test_what_gets_no_certificate_raises(self):
        for arguments, options, kind, words in [
            ((10, 3), {}, quadinv.Refused, "no permutation"), ((991,), {}, quadinv.OutOfBudget, "needs the factors"),
            ((151, 7), {"log_bits": 64}, quadinv.OutOfBudget, "out of budget"), ((1,), {}, quadinv.Error, "is not an n"),
            ((-5,), {}, quadinv.Error, "is not an n"), ((5, "--help"), {}, quadinv.Error, "--target"),
            ((5, ""), {}, quadinv.Error, "empty"),
            ((5, "$(touch x); 3"), {}, quadinv.Error, "--target"), ((5, "3\0"), {}, quadinv.Error, "null"),
            ((5, b"7"), {}, TypeError, "integer"), ((37,), {"output": self.dir / "d"}, quadinv.Error, "Certificate.save"),
            ((5,), {"factors": "--help"}, quadinv.Error, "cannot read"), ((5.0,), {}, TypeError, "integer"),
        ]:
            with self.subTest(arguments), self.assertRaisesRegex(kind, words) as caught:
                quadinv.decompose(*arguments, **options)
            self.assertIs(type(caught.exception), kind)
        self.assertEqual(self.contents("."), {})
        self.assertRaises(TypeError, list, quadinv.decompose_many(13, b"7"))
        unaided = {"no_table": True, "factor_budget": 0}
        self.assertRaises(quadinv.OutOfBudget, quadinv.decompose, 199, **unaided)
        for factors in (committed(199), [Foreign(164504919713), 7]):
            self.assertEqual(quadinv.decompose(199, factors=factors, **unaided), quadinv.load(committed(199)))

    def test_values_as_python_writes_them(self):
        self.assertEqual(quadinv.decompose(13, Fraction(-1, 3)), quadinv.decompose(13, "-1/3"))
        self.assertEqual([one.request for one in quadinv.decompose_many(13, Fraction(1, 3))], [(13, Fraction(1, 3))])
        self.assertEqual(quadinv.decompose(37, bases=[5, Foreign(13)]), quadinv.decompose(37, bases="5,13"))
        self.assertEqual(quadinv.decompose(16, 7, bases=[(2, 1)], short=True).powers, [(7, 1)])
        unaided = {"no_table": True, "factor_budget": 0}
        self.assertEqual(quadinv.decompose(199, factors=[(164504919713, 1)], **unaided), quadinv.load(committed(199)))
        self.assertRaises(TypeError, quadinv.decompose, 199, factors=[(3, 5, 7)])
        self.assertRaisesRegex(quadinv.Error, "bases is empty", quadinv.decompose, 37, bases=[])

    def test_certify_takes_a_true_chain(self):
        for n, folder in ((37, "."), (8, "short"), (128, "short"), (9689, ".")):
            theirs = quadinv.load(committed(n, folder))
            own = quadinv.certify(Foreign(n), iter(theirs.powers))
            self.assertEqual((own.n, own.target, own.degree, own.length), (n, -1, theirs.degree, theirs.length))
            self.assertTrue(quadinv.verify(own))
        self.assertEqual(quadinv.certify(13, [(6, 2), (1, 9), (5, 0)], 36).length, 2)
        self.assertEqual(quadinv.certify(13, [(3, 909)], Fraction(1, 3)).target % 8191, 5461)
        self.assertEqual(quadinv.certify(13, [], 1).length, 0)
        self.assertEqual(quadinv.certify(13, [(3, 1 + 910 * 10**5000)], 3).length, 1 + 910 * 10**5000)

    def test_certify_says_why_it_refuses(self):
        for n, powers, target, cause in [
            (13, [(3, 2)], -1, "^n = 13: false: .*do not multiply to the target"), (13, [(15, 1)], 15, "expected a base"),
            (13, [(3, -1)], 5461, "negative"), (13, [(-3, 1)], -3, "positive"), (4, [(3, 1)], 3, "not coprime"),
            (-4, [(3, 1)], 3, "n is outside"), (13, [(2**9, 1)], 29, "false"), (13, [], -1, "false"),
        ]:
            self.assertRaisesRegex(quadinv.Refused, cause, quadinv.certify, n, powers, target)
        for powers, target in (({3: 2}, 9), ([(3.0, 2)], 9), ([(3, 2)], "9")):
            self.assertRaises(TypeError, quadinv.certify, 13, powers, target)

    def test_only_a_checker_gives_a_verdict(self):
        false = quadinv.Certificate(changed(target="1"))
        self.assertEqual(quadinv.verify(false), quadinv.Verdict(False, "terms do not multiply to the target"))
        for name in ("--help", "--version", "-", self.dir / "absent"):
            self.assertRaisesRegex(quadinv.Error, "cannot read", quadinv.verify, name)
        ok, summary = 'OK   "-": fine\n', "1 proved, 0 not proved, 0 unreadable\n"
        for text, status in [("", 0), (ok, 0), (summary, 0), (ok + summary, 1), (ok + summary, 139), ("x\n" + ok + summary, 0), ("", 1)]:
            fake = [sys.executable, "-c", f"import sys; sys.stdout.write({text!r}); sys.exit({status})"]
            with self.subTest((text, status)), mock.patch("quadinv._programs.command_for", return_value=fake):
                self.assertRaisesRegex(quadinv.Error, "no verdict", quadinv.verify, false)

    def test_shortest(self):
        self.assertIn("shortest among", quadinv.shortest(committed(37, "short")).message)
        self.assertTrue(quadinv.shortest(quadinv.load(CERTIFICATES / "sboxes/aes.json")))
        own = quadinv.decompose(47, "1/11", short=True)
        self.assertIn("yes, by verify-shortest", own.export("table-csv", shortest=[quadinv.shortest(own)]))
        longer = quadinv.shortest(committed(7))
        self.assertRegex(f"{bool(longer)} {longer}", "^False .*shorter")
        self.assertFalse(quadinv.shortest(quadinv.Certificate(changed(target="1"))))
        self.assertRaises(quadinv.OutOfBudget, quadinv.shortest, committed(127, "short"))

    @slow
    def test_many_results_come_one_by_one(self):
        tracemalloc.start()
        self.assertEqual(sum(1 for _ in quadinv.decompose_many(range(16, 19), targets="all", short=True)), 2048 + 7710 + 7776)
        self.assertLess(tracemalloc.get_traced_memory()[1], 1e6)
        tracemalloc.stop()
        many = quadinv.decompose_many(20, "all")
        next(many)
        many.close()
        self.assertRaises(ChildProcessError, os.wait)
        found = []
        with self.assertRaisesRegex(quadinv.Refused, "n = 11, target 23") as caught:
            for c in quadinv.decompose_many([11, Foreign(13)], [23, "welch,pow(23,1,N)"]):
                found.append((c.n, c.target, str(c.request[1])))
        self.assertEqual(sorted(found), [(11, 35, "welch"), (13, 23, "23"), (13, 23, "pow(23,1,N)"), (13, 67, "welch")])
        self.assertEqual(caught.exception.failed, ((11, 23), (11, "pow(23,1,N)")))
        self.assertEqual(sum(1 for _ in quadinv.decompose_many(17, range(1, 20001), short=True)), 20000)
        self.assertEqual(quadinv.decompose(600001, 2**600000 + 1).length, 1)
        self.assertEqual(list(quadinv.decompose_many(range(5, 5))), [])

    @slow
    def test_numbers_past_the_limit_of_python(self):
        script = ("import quadinv, sys; d = 2**20010 + 1; c = quadinv.decompose(20011, d); repr(c); c._repr_latex_()\n"
                  "print(c.target == d, c.length, sys.get_int_max_str_digits())")
        self.assertEqual(self.python("-c", script).stdout, "True 1 4300\n")

    @slow
    def test_progress_shows_and_an_interrupt_leaves_nothing(self):
        (self.dir / "tmp").mkdir()
        for call in ("decompose(200, short=True, effort=9999, factors=[3], progress=True)",
                     f"shortest({str(committed(89, 'short'))!r}, progress=True)"):
            with subprocess.Popen([sys.executable, "-B", "-c", f"import quadinv; quadinv.{call}"], stderr=subprocess.PIPE,
                                  env=os.environ | PACKAGE | {"TMPDIR": str(self.dir / "tmp")}, start_new_session=True) as process:
                self.assertEqual(process.stderr.read(9), b"\r0/1 done")
                time.sleep(0.2)
                process.send_signal(signal.SIGINT)
                self.assertIn(b"KeyboardInterrupt", process.stderr.read())
            self.assertRaises(ProcessLookupError, os.killpg, process.pid, 0)
            self.assertEqual(self.contents("tmp"), {})

    def test_the_command_runs_each_program_with_its_status(self):
        for words, status in [(["verify", committed(37)], 0), (["verify", self.write("false", changed(target="1"))], 1),
                              (["generate", 1], 2),
                              (["verify-shortest", "--help"], 0), (["check-masked", "--help"], 0), (["sh"], 2), ([], 2), (["--help"], 0)]:
            self.python("-m", "quadinv", *words, status=status)
        version = (ROOT / "verifier/VERSION").read_text().strip()
        self.assertEqual([quadinv.__version__, self.python("-m", "quadinv", "--version").stdout.split()[-1]], [version] * 2)

    @slow
    def test_the_guide(self):
        (script,) = re.findall(r"```python\n(import quadinv.*?)```", (ROOT / "docs/guides/python.md").read_text(), re.S)
        self.assertIn("13 steps", self.python("-c", script).stdout)

    @slow
    @unittest.skipUnless(all(map(importlib.util.find_spec, ("nbclient", "ipykernel"))), "Jupyter is not installed")
    def test_the_notebook(self):
        import nbclient
        import nbformat
        notebook = nbformat.read(ROOT / "examples/kasami.ipynb", 4)
        with mock.patch.dict(os.environ, PACKAGE | {"HOME": str(self.dir), "PYTHONDONTWRITEBYTECODE": "1"}):
            nbclient.NotebookClient(notebook, timeout=600, startup_timeout=300).execute()
        shown = [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
        self.assertIn("77039772", shown[0]["text/latex"])
        self.assertEqual(shown[-1]["text/markdown"].count("| Kasami"), 12)


if __name__ == "__main__":
    main()
