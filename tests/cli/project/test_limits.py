"""Input past each limit is refused, and large input below them passes, in a gigabyte of address space.

tests/bench/bench.py times the same inputs.
"""
import resource
import sys

from extremes import past_limits, within_limits
from harness import GENERATE, VERIFY, Case, committed, main, slow


def capped(megabytes):
    if sys.platform == "darwin":  # It does not let a process limit its address space.
        return {}
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))}


class Limits(Case):
    @slow
    def test_past_each_limit(self):
        for name, (program, content, status) in past_limits().items():
            with self.subTest(name):
                done = self.run_command(*program, self.write("input", content), status=status, **capped(1024))
                self.assertRegex(done.stdout + done.stderr, "limit|at most")

    @slow
    def test_endless_input(self):
        self.assertIn("limit", self.verify("/dev/zero", status=1, **capped(1024)).stdout)
        self.assertIn("limit", self.generate("import", "/dev/zero", status=2, **capped(1024)).stderr)

    @slow
    def test_the_most_memory_within_the_limits(self):
        for name, (program, content, status) in within_limits().items():
            if name.startswith("memory"):
                with self.subTest(name):
                    done = self.run_command(*program, self.write("input", content), status=status, **capped(1024))
                    self.assertNotRegex(done.stdout + done.stderr, "limit|alloc")

    @slow
    def test_too_little_memory_is_no_verdict(self):
        if sys.platform == "darwin":
            self.skipTest("memory cannot be capped")
        big = self.write("big.json", '{"a": [' + "0," * 10**7 + "0]}")
        for words in ([VERIFY, big], [VERIFY + "-shortest", big]):
            done = self.run_command(*words, status=2, **capped(40))
            self.assertIn("out of memory, which is no verdict", done.stderr)
            self.assertNotIn("FAIL", done.stdout)

    @slow
    def test_each_cap_on_memory_gives_a_result_or_a_clear_end(self):
        if sys.platform == "darwin":
            self.skipTest("memory cannot be capped")
        self.generate("proof", committed(47, "short"), "-j1", "-o", "proof", **capped(100))
        self.write("wide.json", self.generate(100003).stdout)
        for words in ([GENERATE, "proof", committed(47, "short"), "-j2", "-o", "out/proof"], [GENERATE, "45..46", "--short", "-o", "out"],
                      [GENERATE, "export", "--to", "html", "wide.json"], [VERIFY, "wide.json"], [VERIFY + "-shortest", "wide.json"]):
            statuses = set()
            for megabytes in (*range(6, 30, 2), *range(30, 170, 6)):
                done = self.run_command(*words, status=None, **capped(megabytes))
                if done.returncode == 2:
                    self.assertIn("out of memory", done.stderr)
                if "error while loading" not in done.stderr and done.returncode != 127:
                    statuses.add(done.returncode)
                if done.returncode in (0, 1):
                    break
            self.assertIn(statuses, ({2, 0},) if words[0] != VERIFY + "-shortest" else ({2, 1},), words)
            self.assertEqual(list(self.dir.glob("out/.*")), [])

    def test_long_a_closed_form_with_a_million_bits(self):
        text = self.generate(1000003, **capped(500)).stdout
        self.assertIn("500001 steps", self.verify("-", stdin=text, **capped(500)).stdout)


if __name__ == "__main__":
    main()
