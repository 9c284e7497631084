"""examples/slurm-array.sh on a real Slurm."""
import ipaddress
import sys
from pathlib import Path

from slurm import listening_addresses, running_cluster, wait_until

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
from harness import BUILD, ROOT, Case, main  # noqa: E402

# The first task writes 33 at once, and then has to factor for 149, 193 and 217.
DIMENSIONS = "33,35,37,149,151,153,193,195,197,217,219,221"
REQUEST = (DIMENSIONS, "--no-table", "--method", "legendre")


class Slurm(Case):
    def setUp(self):
        super().setUp()
        (self.dir / "cluster").mkdir()
        self.cluster = self.enterContext(running_cluster(self.dir / "cluster"))
        self.cluster.environment["PATH"] = f"{BUILD}/bin:{self.cluster.environment['PATH']}"

    def submit(self, array):
        return self.cluster.run("sbatch", "--parsable", f"--array={array}", f"--chdir={self.dir}",
                                ROOT / "examples/slurm-array.sh", *REQUEST, "-o", "my results")

    def final_states(self, job):
        wait_until(lambda: not self.cluster.run("squeue", "--noheader"), "the tasks to end")
        lines = self.cluster.run("squeue", "--noheader", "--array", "--states=all", "--format=%F %K %T").splitlines()
        return [state for owner, _, state in sorted(map(str.split, lines)) if owner == job]

    def test_a_cancelled_array_is_finished_by_submitting_it_again(self):
        addresses = [address for pid in self.cluster.daemons for address in listening_addresses(pid)]
        self.assertEqual([ipaddress.ip_address(address).is_loopback for address in addresses], [True, True])

        job = self.submit("1-3")
        wait_until((self.dir / "my results/n0033.json").exists, "the first certificate")
        self.cluster.run("scancel", f"{job}_1")
        self.assertEqual(self.final_states(job), ["CANCELLED", "COMPLETED", "COMPLETED"])
        self.assertRegex(self.verify("--quiet", "--require", DIMENSIONS, "my results", status=1).stdout,
                         r"not met for n = .*217\n\d+ proved, 0 not proved")

        job = self.submit("1-3")
        self.assertEqual(self.final_states(job), ["COMPLETED"] * 3)
        self.assertRegex((self.dir / f"slurm-{job}_1.out").read_text(), r"^[1-3] written .*, [1-3] kept")
        self.assertRegex((self.dir / f"slurm-{job}_2.out").read_text(), r"^0 written .*, 4 kept")
        self.generate(*REQUEST, "-o", "single")
        self.assertEqual(self.contents("my results"), self.contents("single"))
        self.verify("--require", DIMENSIONS, "my results")

    def test_a_partial_array_is_refused(self):
        job = self.submit("2")
        self.assertEqual(self.final_states(job), ["FAILED"])
        self.assertIn("must be 1-K", (self.dir / f"slurm-{job}_2.out").read_text())


if __name__ == "__main__":
    main()
