"""generate proof and verify-shortest: the committed claims hold, and no forgery gives a false "shortest"."""
import csv
import itertools
import os
import pty
import random
import signal
import subprocess
import sys
import time

from harness import BUILD, CERTIFICATES, GENERATE, ROOT, SAMPLES, committed, length, load, main, saved_forms, sealed, slow
from proofs import CHECKER, FROZEN, MEETING, TREE, Shortest, decode, encode

RECORD = list(csv.DictReader((CERTIFICATES / "shortest.csv").read_text().splitlines()))
N, DEGREE, STEPS, METHOD, TARGET, PRIMES = range(6)  # places among the integers of a proof


class Proof:
    """A frozen proof as a list of integers, with the places of its parts."""

    def __init__(self, certificate, bases):
        self.certificate = certificate
        self.numbers = decode(certificate.with_suffix(".proof").read_bytes())
        self.characters = PRIMES + 1 + 2 * self.numbers[PRIMES]
        self.modulus, self.cofactor, self.element, self.order, self.logarithms = range(self.characters + 1, self.characters + 6)
        self.count = self.numbers[self.characters]
        self.body = self.modulus + self.count * (6 + bases)
        self.root = self.body + 1 + bases * (self.count + bases)  # of a tree

    def put(self, place, *values, drop=1):
        return encode(self.numbers[:place] + list(values) + self.numbers[place + drop:])

    def add(self, place, change):
        return self.put(place, self.numbers[place] + change)


class Claims(Shortest):
    @slow
    def test_the_quick_committed_claims(self):
        quick = [*range(3, 52), 53, 55, 57, 58, 59, 61, 62, 65, 66, 70, 74, 77, 78, 86, 97, 99, 113, 114, 118, 129, 134, 171]
        said = self.run_command(sys.executable, "-B", ROOT / "tools/shortest.py", BUILD / "bin", *quick).stdout
        self.assertEqual(said.count("shortest among chains of power maps"), len(quick))

    def test_the_record_names_the_committed_files_and_the_docs_count_it(self):
        for row in RECORD:
            doc = load(CERTIFICATES / row["file"])
            steps = len(doc["steps"]) if "steps" in doc else length(doc)
            self.assertEqual([row["n"], row["degree"], row["steps"], row["sha256"]],
                             [str(doc["n"]), str(doc["degree"]), str(steps), doc["sha256"]])
        recorded = {CERTIFICATES / row["file"] for row in RECORD if row["file"].startswith("short/")}
        self.assertLessEqual({path for path in CERTIFICATES.glob("short/*.json") if load(path)["method"] == "exhaustive"}, recorded)
        self.assertIn(f"{len(recorded)} chains", (ROOT / "docs/guides/shortest.md").read_text())

    def test_the_frozen_proofs(self):
        paths = sorted(FROZEN.glob("*.proof"))
        self.assertGreaterEqual(len(paths), 4)
        for path in paths:
            self.check(path.with_suffix(".json"), path.read_bytes(), status=0)
        for content in saved_forms(TREE.read_text()).values():
            said = self.check(self.write("saved.json", content), TREE.with_suffix(".proof").read_bytes(), status=0)
            self.assertIn("13 steps; shortest among chains of power maps of degree at most 2", said)

    def test_s_boxes_by_their_degree(self):
        recorded = [row["file"] for row in RECORD]
        for path in [*CERTIFICATES.glob("sboxes/*.json"), SAMPLES.with_name("quadinv-2") / "affine.json"]:
            status = 0 if f"sboxes/{path.name}" in recorded or path.stem == "affine" else 1
            said = self.run_command(CHECKER, path, status=status).stdout
            self.assertIn("does not rule out" if status else "shortest among chains of any maps", said)
            self.check(path, self.prove(path, status=status)[0], status=status)

    def test_a_proof_is_the_same_on_any_number_of_cores_and_in_a_file(self):
        path = committed(59, "short")
        proof = self.prove(path, "--jobs", 1)[0]
        self.assertIn("0/1 done", self.prove(committed(67, "short"), "--progress", "-o", "p")[1])
        self.assertIn("p.~1~", self.prove(path, "--jobs", 3, "-o", "p")[1])
        self.prove(path, "-o", "p")
        self.assertEqual((self.dir / "p").read_bytes(), proof)
        self.assertEqual(sorted(os.listdir(self.dir)), ["p", "p.~1~"])

    @slow
    def test_what_cannot_be_proved_is_said(self):
        for path, words, cause in [
            (committed(37), [], "a shorter chain exists, with 13 steps"), (committed(127, "short"), [], "see --estimate"),
            (committed(95, "short"), [], "nodes or more"), (committed(128, "short"), [], "at most 12 steps"),
            (committed(72, "short"), ["--memory", 200], "see --memory"), (committed(47, "short"), ["--method", "meeting"], "out of reach"),
            (SAMPLES / "impossible.json", [], "no chain"), (committed(1207), [], "up to 640"),
        ]:
            self.assertIn(cause, self.prove(path, *words, "-o", "p", status=1)[1])
        self.assertEqual(os.listdir(self.dir), [])
        self.assertIn("is the input", self.prove(self.write("c.json", TREE.read_text()), "-o", "c.json", status=2)[1])
        self.assertIn("tree, meeting", self.prove(TREE, "--method", "magic", status=2)[1])
        ends = pty.openpty()
        self.assertIn(b"not text", subprocess.run([GENERATE, "proof", TREE], stdout=ends[1], stderr=subprocess.PIPE).stderr)
        for end in ends:
            os.close(end)

    def test_usage(self):
        self.assertIn("needs a proof", self.run_command(CHECKER, TREE, status=1).stdout)
        self.assertIn("no chain", self.run_command(CHECKER, SAMPLES / "impossible.json", status=1).stdout)
        for words in ([], ["-", "-"], [TREE, "absent"], [TREE, "."], ["absent"], ["--fast", TREE], [TREE, "--memory"], [TREE] * 3):
            self.assertEqual(self.run_command(CHECKER, *words, status=2).stdout, "")
        self.assertIn("is no option", self.run_command(CHECKER, "--fast", TREE, status=2).stderr)
        self.assertIn("takes megabytes", self.run_command(CHECKER, "--memory", "4K", TREE, status=2).stderr)
        self.assertIn("cannot write", self.run_command("sh", "-c", '"$0" --help 1< /dev/null', CHECKER, status=2).stderr)
        proof = MEETING.with_suffix(".proof").read_bytes()
        self.assertIn("see --memory", self.check(MEETING, proof, "--memory", "10M"))
        self.check(MEETING, proof, "--memory", "1G", status=0)

    @slow
    def test_a_writer_that_is_stopped_leaves_no_proof(self):
        path = committed(83, "short")
        with subprocess.Popen([GENERATE, "proof", path], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as writer:
            first = writer.stdout.read(200_000)
            writer.kill()
            done = subprocess.run([CHECKER, path, "-"], input=first + writer.stdout.read(), capture_output=True)
        self.assertEqual((done.returncode, b"not proved: the proof ends too early" in done.stdout), (1, True))
        with subprocess.Popen([GENERATE, "proof", path, "-o", "p"], cwd=self.dir, stderr=subprocess.PIPE) as writer:
            writer.stderr.readline()
            while not os.listdir(self.dir) and writer.poll() is None:
                time.sleep(0.01)
            writer.terminate()
        self.assertEqual((writer.returncode, os.listdir(self.dir)), (-signal.SIGTERM, []))


class Forgeries(Shortest):
    def test_a_chain_that_is_one_step_longer(self):
        longer, proof = self.longer()
        self.verify(longer)
        self.assertIn("another length", self.check(longer, proof))
        numbers = decode(proof)
        numbers[STEPS] += 1
        self.assertIn("does not follow", self.check(longer, encode(numbers)))
        own, said = self.prove(longer, status=1)
        self.assertIn("a shorter chain exists, with 13 steps where this has 14", said)
        self.check(longer, own)
        own, said = self.prove(longer, "--method", "tree", status=1)
        self.check(longer, own)
        self.generate("import", "-", "-o", "found", stdin=said.partition("generate import takes it as ")[2])
        (found,) = (self.dir / "found").iterdir()
        self.assertEqual((length(load(found)), load(found)["target"]), (13, load(self.dir / longer)["target"]))
        choose = random.Random(26)
        for _ in range(150):
            mutant = list(numbers)
            for place in choose.sample(range(len(numbers)), choose.randint(1, 3)):
                mutant[place] = choose.choice([0, 1, -mutant[place], mutant[place] + 1, mutant[place] - 1, 2 * mutant[place]])
            self.check(longer, encode(mutant))

    def test_each_part_of_a_proof(self):
        tree, meeting = Proof(TREE, 18), Proof(MEETING, 78)
        order = tree.numbers[tree.order]
        as_meeting = [*tree.numbers[:METHOD], 2, *tree.numbers[TARGET:tree.body], *tree.numbers[tree.body + 1:]]
        weights = next(i for i in range(tree.root, len(tree.numbers)) if abs(tree.numbers[i]) > 100)
        for proof, data, cause in [
            (tree, tree.add(N, 2), "another n"), (tree, tree.put(DEGREE, 3), "another degree"),
            (tree, tree.add(TARGET, -1), "another target"),
            (tree, tree.put(METHOD, 0), "needs a proof"), (tree, tree.put(METHOD, 3), "out of range"),
            (tree, tree.add(tree.logarithms, 1), "wrong logarithm"), (tree, tree.add(tree.logarithms + 18, 1), "wrong logarithm"),
            (tree, tree.put(tree.order, 2 * order), "less than the stated order"),
            (tree, tree.add(tree.order, 1), "not of the stated order"),
            (tree, tree.put(tree.order, 1_000_003 * order), "prime that was not given"), (tree, tree.put(tree.order, 0), "too small"),
            (tree, tree.add(tree.modulus, 2), "does not divide"), (tree, tree.add(tree.body + 1, 1), "does not cancel"),
            (meeting, meeting.add(meeting.body, 1), "does not cancel"), (tree, tree.add(tree.root, 1), "does not follow"),
            (tree, tree.put(tree.root + 1, 0), "does not follow"), (tree, tree.put(weights, 2**35), "does not follow"),
            (tree, tree.put(PRIMES, tree.numbers[PRIMES] + 3, 2, 1, 3, 2, 9, 2), "test of prime 3"),
            (tree, tree.put(PRIMES, tree.numbers[PRIMES] + 2, 2, 1, 65, 8), "test of prime 2"),
            (tree, tree.put(PRIMES, 2**50), "out of range"), (tree, tree.put(tree.characters, -1), "out of range"),
            (tree, tree.put(tree.body, 2**70), "too long"), (tree, tree.put(tree.cofactor, 2**3000), "too long"),
            (tree, tree.put(weights, 2**50), "out of range"), (tree, tree.put(tree.body + 1 + tree.count, 2**40), "past the limit"),
            (tree, tree.put(tree.body, 0, drop=len(tree.numbers)), "does not follow"), (tree, encode(tree.numbers + [0]), "after its end"),
            (meeting, encode(meeting.numbers) + b"\n", "after its end"), (tree, encode(as_meeting), "modulus past the limit"),
            (tree, encode(tree.numbers).replace(b"\n", b"\r\n"), "saved as text"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, self.check(proof.certificate, data))
        other = self.write("other.json", sealed(load(TREE) | {"terms": load(TREE)["terms"][1:]}))
        self.assertIn("do not multiply", self.check(other, encode(tree.numbers)))

    def test_a_proof_that_is_cut_anywhere(self):
        for name, stride in (("kasami", 1), ("n34-tree", 7), ("n36-meeting", 61)):
            proof = (FROZEN / f"{name}.proof").read_bytes()
            for size in range(len(proof) - 1, -1, -stride):
                self.assertIn("ends too early", self.check(FROZEN / f"{name}.json", proof[:size]))

    def test_a_meeting_with_no_characters_is_slow_but_sound(self):
        doc = load(TREE) | {"n": 13, "target": "45", "factors": [], "factors_complete": False}
        for terms, steps, status in [([{"a": [2, 3], "exponent": "1"}], 2, 0), ([{"a": [1, 1, 2], "exponent": "1"}], 3, 1)]:
            self.check(self.write("c.json", sealed(doc | {"terms": terms})), encode([13, 2, steps, 2, 45, 0, 0]), status=status)

    def test_a_weak_key_is_refused_and_a_poor_one_is_still_sound(self):
        weak = ROOT / "tests/data/cases/proofs/weak/meeting.json"
        self.assertIn("is too weak", self.run_command(CHECKER, weak, weak.with_suffix(".proof"), status=1, timeout=60).stdout)
        for first, status in [({(1,): 2}, 1), ({(1,): 1, (23,): 1}, 0)]:  # 9 takes the place of 3 * 3, late among 46,800 meetings
            path, proof = self.chain(47, 2, first | {(21,): 1, (22,): 2})
            self.assertIn("a shorter chain exists" if status else "OK", self.check(path, proof(2, 0, 0), status=status))

    def test_rounding_does_not_hide_a_chain_on_the_edge(self):
        """The form is 0 at 9^3, and less elsewhere. With its ninths rounded down, it seems to be below 0 there too."""
        path, proof = self.chain(7, 2, {(1,): 2, (3,): 2})
        primes, character = [3, 2, 1, 3, 2, 7, 3], [1, 127, 1, 3, 126, 1, 87, 2, 6, 72]
        for least in (0, 1):
            self.assertIn("does not follow", self.check(path, proof(1, *primes, *character, 1, 7, 0, -1, 0, least, 0)))

    def test_a_meeting_finds_each_planted_chain(self):
        """9 takes the place of 3 * 3. The only character is Legendre's symbol mod 2351, a factor of 2^47 - 1."""
        plants = [{}, *({(a,): 1} for a in range(3, 12)), {(3,): 2}, {(5,): 2}, {(2,): 1, (20,): 1}, {(3,): 4}]
        for others, twos in itertools.product(plants, (0, 46)):
            path, proof = self.chain(47, 2, {(1,): 2, (0,): 47 + twos} | others)
            elements = [*(2**a + 1 for a in range(1, 24)), int(load(self.dir / path)["target"]), 2]
            character = [1, 2351, 1175, 2350, 2, *(int(pow(x, 1175, 2351) != 1) for x in elements)]
            self.assertIn("a shorter chain exists", self.check(path, proof(2, 1, 2, 1, *character, 1, 0, 0, 0, 0)))

    def test_a_target_that_is_a_power_of_2_needs_no_step(self):
        path, proof = self.chain(3, 2, {(1,): 2})
        self.assertIn("needs a proof", self.check(path, proof(0)))
        self.assertIn("a shorter chain exists", self.check(path, proof(2, 0, 0)))

    def test_past_each_limit(self):
        far = [0, 0, 2, *[0] * 4, -2**20, 1, 2**30, 2**36, 1, 2**36, 0, 1]
        for n, degree, steps, numbers, cause in [
            (641, 2, 1, [2, 0, 0], "limit of 640"), (5, 2, 2**16 + 1, [1, 0, 0, 0], "limit of 65536"),
            (163, 3, 1, [1, 0, 0, 0], "4096 bases"), (631, 3, 1, [2, 0, 0], "65534 bases"), (5, 2, 14, [2, 0, 0], "at most 12 steps"),
            (79, 3, 13, [2, 0, 0], "10^13 products"), (5, 2, 1, [1, *far], "too many children"),
        ]:
            with self.subTest(cause):
                path, proof = self.chain(n, degree, {(1,): steps})
                self.assertIn(cause, self.check(path, proof(*numbers)))


if __name__ == "__main__":
    main()
