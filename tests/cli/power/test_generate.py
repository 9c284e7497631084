"""generate N...: the choice of method, factors, targets, and its conduct with files."""
import hashlib
import os
import pty
import resource
import signal
import subprocess

from harness import GENERATE, SAMPLES, Case, committed, length, load, main, saved_forms

Q137 = 32032215596496435569
NO_HELP = ("--no-table", "--factor-budget", "0", "--method", "legendre")


class Methods(Case):
    def test_the_examples_of_the_format(self):
        self.assertEqual(self.generate(37).stdout, (SAMPLES / "legendre.json").read_text())
        self.assertEqual(self.generate(8, "--degree", 2).stdout, (SAMPLES / "impossible.json").read_text())

    def test_jq_gives_the_hash(self):
        form = self.run_command("jq", "-cjS", "del(.sha256)", committed(8)).stdout
        self.assertEqual(hashlib.sha256(form.encode()).hexdigest(), load(committed(8))["sha256"])

    def test_automatic_choice(self):
        for words, method, complete in [
            ((47,), "legendre", True), ((30,), "sylow", True), ((8,), "sylow", True),
            ((1277,), "telescope", False), ((1207,), "lift", False),
            ((137, "--no-table"), "telescope", False),  # before any attempt to factor
            ((103, "--no-table"), "legendre", True),  # after one
            ((2203, "--no-table"), "legendre", True),  # a Mersenne prime
            ((1367, "--degree", 3, "--target", 3), "exhaustive", False),
        ]:
            with self.subTest(words):
                doc = self.certificate(*words)
                self.assertEqual((doc["method"], doc["factors_complete"]), (method, complete))

    def test_theorem_1(self):
        doc = self.certificate(7, "--method", "telescope", "--degree", 3)
        self.assertEqual((length(doc), doc["degree"]), (2, 3))
        self.assertIn("2^k = -1 mod n", self.generate(7, "--method", "telescope", status=1).stderr)

    def test_closed_forms_for_even_n_need_no_factors(self):
        for n, words, steps in [(1366, [], 11), (1254, [], 45), (2188, [], 7), (1366, ["--degree", 3], 11), (19684, [], 9)]:
            doc = self.certificate(n, "--short", "--no-table", *words)
            self.assertEqual((length(doc), doc["method"], doc["factors"]), (steps, "telescope", []))
        self.assertEqual(length(self.certificate(244, "--method", "telescope")), 5)
        self.assertEqual(self.certificate(244)["method"], "sylow")
        self.assertIn("even, with a closed form at the default degree: 1 (244)", self.generate("survey", "240,244").stdout)

    def test_bases(self):
        self.assertEqual([term["a"] for term in self.certificate(41, "--bases", "9,13")["terms"]], [[9], [13]])
        self.assertEqual(self.certificate(4, "--bases", "0,2:1")["degree"], 3)
        for words, reason in [((37, "--bases", 13), "no decomposition exists"), ((37, "--bases", 37), "a < n"),
                              ((10, "--bases", 1), "no permutation"), ((7, "--bases", "2:1", "--degree", 2), "above")]:
            self.assertIn(reason, self.generate(*words, status=1).stderr)

    def test_explain(self):
        done = self.generate(21, "--explain")
        self.assertEqual(done.stdout, committed(21).read_text())
        for part in ("q_1 = 7 (to the power 2)", "odd determinant", "symbols -1", "b_1j =", "y_1 =", "R = lcm(R_j) = 63", "q_j = 7\n"):
            self.assertIn(part, done.stderr)

    def test_an_open_n_gets_its_reason(self):
        self.assertRegex(self.generate(991, status=1).stderr, r"n = 991: .*Phi_991\(2\) \(264 digits.*--factors")
        self.assertIn(str(2**137 - 1), self.generate(137, *NO_HELP, status=1).stderr)
        self.assertIn("--factor-budget from 1", self.generate(991, "--factor-budget", 1, status=1).stderr)


class Factors(Case):
    def test_any_text_serves(self):
        cofactor = (2**137 - 1) // Q137
        forms = saved_forms(f"M137 = {Q137} · {cofactor}\n", unmarked=False) | {
            "latin": f"137 · {Q137}".encode("cp1252"), "dotted": f"137  {Q137}.P22", "grouped": f"{Q137:,}",
            "csv": f'n;q\n137;"{cofactor}"', "wrapped": f"{str(Q137)[:9]}\\\r\n   {str(Q137)[9:]}"}
        for name, content in forms.items():
            with self.subTest(name):
                done = self.generate(137, *NO_HELP, "--factors", self.write(name, content))
                self.assertEqual(done.stdout, committed(137).read_text())

    def test_a_folder_of_certificates(self):
        self.write("known/deep/n0137.json", committed(137).read_bytes())
        self.write("known/.git/index", b"\1\2\3\0")
        self.assertEqual(self.generate("--factors", "known", 137, *NO_HELP).stdout, committed(137).read_text())

    def test_bad_files(self):
        for name, reason in [("missing", "No such file"), (self.write("words", "none"), "no integers"),
                             (self.write("packed", b"\x1f\x8b\x08\0\0"), "not text")]:
            self.assertIn(reason, self.generate(37, "--factors", name, status=2).stderr)


class Targets(Case):
    def test_values(self):
        for n, name, value in [(13, "5", 5), (13, "-5", -5), (13, "1/3", pow(3, -1, 8191)), (13, "kasami:3", 57),
                               (13, "-2/7", -2 * pow(7, -1, 8191) % 8191), (13, "welch", 67), (13, "niho", 71),
                               (11, "niho", 287), (15, "dobbertin", 4679), (9, "1", 1),
                               (83, "welch", 2**41 + 3), (151, "1/3", pow(3, -1, 2**151 - 1))]:
            for short in ([], ["--short"])[:2 if n < 50 else 1]:
                with self.subTest((n, name, short)):
                    self.assertEqual(self.certificate(n, "--target", name, *short)["target"], str(value))

    def test_no_permutation(self):
        for words, reason in [((10, "--target", 33), '"33"'), ((10, "--target", "1/3"), '"3"'),
                              ((10, "--target", "dobbertin"), '"3"'), ((5, "--target", 0), '"31"'),
                              ((10, "--target", "welch"), "2t + 1"), ((11, "--target", "dobbertin"), "5t")]:
            self.assertIn(reason, self.generate(*words, status=1).stderr)

    def test_impossible_is_not_confused_with_out_of_budget(self):
        self.assertEqual(self.certificate(12, "--target", 11, "--degree", 2, "--short")["claim"], "impossible")
        reason = self.generate(151, "--target", 7, "--log-bits", 64, status=1).stderr
        self.assertRegex(reason, "out of budget.*a decomposition exists, as generate all-powers 151 .* only its chain is out of reach")
        self.assertIn("may show", self.generate(521, "--target", 7, status=1).stderr)
        self.assertNotIn("no decomposition exists", reason)

    def test_a_fraction_is_reduced_before_it_is_judged(self):
        for n, text, value in [(8, "(2^6+1)/(2^2+1)", 13), (16, "(2^12+1)/(2^4+1)", 241), (10, "(2^7+1)/3", 43), (8, "3/21", 73),
                               (8, "-21/3", -7)]:
            self.assertEqual(self.certificate(n, f"--target={text}")["target"], str(value))

    def test_a_search_by_name_knows_impossible_and_trivial_targets(self):
        for method in ("exhaustive", "lattice", "k-tree"):
            for words in [(4, "--target", 11, "--degree", 2), (256, "--degree", 2), (37, "--bases", 13)]:
                done = self.generate(*words, "--short", "--method", method, status=1)
                self.assertIn("no decomposition exists", done.stderr, (method, words))
            for n, target in [(8, 1), (8, 4), (2, -1), (37, 2)]:
                self.assertEqual(length(self.certificate(n, "--short", "--target", target, "--degree", 2, "--method", method)), 0)

    def test_explain_says_which_search_ruled_out_which_lengths(self):
        for n, report in [(19, r"Meeting in the middle rules out lengths 0 to \d \(9 bases, \d+ quotients"),
                          (48, r"Meeting in slices rules out lengths 0 to \d \(\d+ bases, about \d+ products"),
                          (47, r"Branch and bound rules out lengths 0 to 20 \(23 bases, \d+ nodes")]:
            said = self.generate(n, "--short", "--explain", "--method", "exhaustive").stderr
            self.assertRegex(said, report)
            self.assertIn("optimal (reported by the search, not checked by verify)", said)

    def test_optimal_is_said_only_after_an_exhaustive_search(self):
        self.assertIn("1 step, optimal", self.generate(3, "--short").stderr)
        self.assertIn("9 steps, optimal", self.generate(35, "--short").stderr)
        self.assertNotIn("optimal", self.generate(1277, "--short").stderr)
        self.assertIn("not shortened", self.generate(1207, "--short").stderr)


class Conduct(Case):
    def test_usage(self):
        for words in [(), (1,), ("9..5",), ("5,,7",), (2**20 + 1,), ("0x25",), ("3..9",), (4, "--odd"),
                      (5, "--degree", 4), (5, "--jobs", 0), (5, "--jobs", "0x2"), (5, "--shard", "0/2"),
                      (5, "--shard", "3/2"), (5, "--method", "x"), (5, "--target", "1/0"), (5, "--target", "1 1"),
                      (5, "--bases", "2:2"), (5, "--resume"), (5, "--short", "--method", "sylow"), (5, "--\x1b[2J"),
                      (5, "-o", self.write("file", "")), (5, "-o", ""), ("--odd", "survey", 5)]:
            with self.subTest(words):
                done = self.generate(*words, status=2)
                self.assertRegex(done.stderr, r"\Agenerate: [ -~]+\n\Z")
                self.assertEqual(done.stdout, "")
        for command in ([], ["import"], ["export"], ["survey"]):
            self.assertIn("Examples", self.generate(*command, "--help").stdout)

    def test_a_name_that_ends_in_json_is_a_file(self):
        self.generate(37, "-o", "new/one.json")
        self.assertEqual((self.dir / "new/one.json").read_bytes(), committed(37).read_bytes())
        self.assertIn("1 kept", self.generate(37, "-o", "new/one.json", "--resume").stdout)
        self.generate("sbox", "-", "-o", "new/box.json", stdin="c56b90ad3ef84712")
        self.generate("import", "-", "-o", "new/row.json", stdin="n=3: (2^1+1)*2")
        self.assertIn("3 proved", self.verify("new").stdout)
        self.assertIn("name a folder", self.generate("5,7", "-o", "two.json", status=2).stderr)
        self.assertFalse((self.dir / "two.json").exists())
        self.generate("5,7", "-o", "two.json/")
        self.generate(9, "-o", "two.json")
        self.assertEqual(len(self.contents("two.json")), 3)

    def test_one_failure_does_not_stop_the_others_and_nothing_strays(self):
        done = self.generate("5,7,989..993", "--odd", "-o", "a/b", status=1)
        self.assertIn("1 failed: 991", done.stdout)
        self.assertEqual(sorted(str(path.relative_to(self.dir)) for path in self.dir.rglob("*")),
                         ["a", "a/b", *(f"a/b/n{n:04}.json" for n in (5, 7, 989, 993))])

    def test_shards_by_gnu_parallel_equal_one_run(self):
        self.generate("2..150", "--jobs", 1, "-o", "whole")
        self.run_command("parallel", "--will-cite", "-q", GENERATE, "2..150", "--shard", "{}/3", "-o", "shards",
                         ":::", 1, 2, 3, env=os.environ | {"HOME": str(self.dir)})
        self.assertEqual(self.contents("shards"), self.contents("whole"))
        self.assertIn("50 written", self.generate("2..150", "--shard", "1/3", "-o", "one").stdout)

    def test_resume_keeps_only_valid_answers(self):
        self.generate("5..12", "-o", "out")
        before = self.contents("out")
        self.write("out/n0005.json", before["n0005.json"][:-9])
        self.write("out/n0006.json", before["n0007.json"])
        self.write("out/n0008.json", self.generate(8, "--degree", 2).stdout)
        self.write("out/n0009.json", self.generate(9, "--target", 5).stdout)
        self.assertIn("4 written to \"out\", 4 kept", self.generate("5..12", "-o", "out", "--resume", "--no-backup").stdout)
        self.assertEqual(self.contents("out"), before)
        self.assertIn("0 kept", self.generate("5..12", "-o", "out", "--resume", "--short").stdout)

    def test_a_failed_write_leaves_the_old_file(self):
        self.write("out/n0300.json", "old")
        done = self.generate(300, "-o", "out", status=2,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("cannot write", done.stderr)
        self.assertEqual(self.contents("out"), {"n0300.json": b"old"})

    def test_an_interrupt_leaves_only_whole_files(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            folder = self.dir / number.name
            with subprocess.Popen([GENERATE, "2..9000", "-o", folder], stderr=subprocess.DEVNULL,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                while process.poll() is None and not (folder / "n0040.json").exists():
                    pass
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assertEqual([path for path in folder.iterdir() if path.name.startswith(".")], [])
            self.verify(*folder.iterdir())

    def test_progress_shows_on_a_terminal_only(self):
        self.assertEqual(self.generate("2..60", "-o", "out").stderr, "")
        reader, writer = pty.openpty()
        with subprocess.Popen([GENERATE, "2..900", "-o", self.dir], stdout=subprocess.DEVNULL, stderr=writer) as process:
            os.close(writer)
            shown = os.read(reader, 100)
            process.terminate()
        os.close(reader)
        self.assertRegex(shown, rb"\d+/899 done")


class Survey(Case):
    def test_incomplete_factorisations_are_no_evidence(self):
        header, *lines = self.generate("survey", "37,991", "--csv").stdout.splitlines()
        complete, open_ = (dict(zip(header.split(","), line.split(","), strict=True)) for line in lines)
        self.assertEqual([complete[name] for name in ("omega", "below_bound", "identity_pattern", "good", "method")],
                         ["2", "yes", "yes", "yes", "legendre"])
        self.assertEqual([open_[name] for name in ("factors_complete", "omega", "squarefree", "method")],
                         ["no", "", "", "open"])
        self.assertIn("not counted below: 1 (991)", self.generate("survey", "37,991", "-o", "x.csv").stdout)
        self.assertEqual((self.dir / "x.csv").read_text().splitlines()[1:], lines)

    def test_figures_of_the_paper(self):
        self.assertIn("with no identity pattern: 71\n", self.generate("survey", "3..249", "--odd").stdout)
        self.assertIn("3^s: 15 (2..5,7,9..10,13,17,19,25,28,33,37,49)", self.generate("survey", "2..50").stdout)

    def test_it_does_not_factor(self):
        self.assertIn("n = 103 needs the factors of Phi_103(2)", self.generate("survey", 103, "--no-table").stdout)


if __name__ == "__main__":
    main()
