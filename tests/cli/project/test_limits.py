"""Input past each limit is refused, and large input below them passes, in a gigabyte of address space.

tests/bench/bench.py times the same inputs.
"""
import resource
import sys

from extremes import past_limits, within_limits
from harness import VERIFY, Case, main, slow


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

    def test_long_a_closed_form_with_a_million_bits(self):
        text = self.generate(1000003, **capped(500)).stdout
        self.assertIn("500001 steps", self.verify("-", stdin=text, **capped(500)).stdout)


if __name__ == "__main__":
    main()
