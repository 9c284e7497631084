"""The step of the example workflow that judges an author's folder."""
import os
import textwrap

from harness import BUILD, CERTIFICATES, ROOT, Case, main


class Workflow(Case):
    def test_any_junk_file_and_any_gap_fail_the_gate(self):
        script = textwrap.dedent((ROOT / "examples/verify-certificates.yml").read_text().split("run: |\n")[1])
        (self.dir / "quadinv").mkdir()
        (self.dir / "quadinv/build").symlink_to(BUILD)

        def gate(status):
            return self.run_command("bash", "-eo", "pipefail", "-c", script, status=status, env=os.environ | {"RUNNER_TEMP": str(self.dir)})

        gate(1)
        for n in range(35, 250, 2):
            self.write(f"results/{n % 3} of 3/{n}.json", (CERTIFICATES / f"n{n:04}.json").read_bytes())
        self.assertIn("not met for n = 33\n", gate(1).stdout)
        self.write("results/33.json", (CERTIFICATES / "n0033.json").read_bytes())
        gate(0)
        for junk in ("results/sub/junk.json", "results/sub/.hidden", "results/UPPER.JSON"):
            self.write(junk, "junk")
            self.assertIn(f'FAIL "{junk}"', gate(1).stdout)
            (self.dir / junk).unlink()


if __name__ == "__main__":
    main()
