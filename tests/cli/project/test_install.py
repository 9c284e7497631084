"""Installed and packaged programs, used from outside the checkout."""
import os
import re
import shutil
import sys
import unittest

from harness import BUILD, ROOT, Case, committed, main, slow


class Install(Case):
    def check_prefix(self, prefix):
        text = self.run_command(prefix / "bin/generate", 1206).stdout
        self.assertEqual(text, committed(1206).read_text())
        self.run_command(prefix / "bin/verify", "-", stdin=text)
        self.assertTrue((prefix / "share/quadinv/quadinv-1.schema.json").exists())
        self.assertIn("--liberty", self.run_command(prefix / "bin/check-masked", "--help").stdout)

    @slow
    def test_cmake_install(self):
        self.run_command("cmake", "--install", BUILD, "--prefix", self.dir)
        self.check_prefix(self.dir)

    @slow
    def test_man_pages_name_every_option(self):
        pages = {"verifier/verify.1": [self.verify("--help")],
                 "generator/generate.1": [self.generate(*command.split(), "--help")
                                          for command in ("", "import", "export", "survey", "sbox", "proof")],
                 "verifier/shortest/verify-shortest.1": [self.run_command(BUILD / "bin/verify-shortest", "--help")]}
        for page, helps in pages.items():
            source = (ROOT / page).read_text().replace("\\-", "-")
            options = {option for done in helps for option in re.findall(r"--[a-z-]+", done.stdout)}
            self.assertEqual([option for option in options if option not in source], [])
            if sys.platform == "linux":  # --warnings is man-db's
                self.assertEqual(self.run_command("man", "--warnings", "-l", ROOT / page).stderr, "")

    @slow
    def test_need_accepts_programs_that_homebrew_did_not_install(self):
        def need(group, status):
            return self.run_command("/bin/sh", ROOT / "tools/need.sh", group, env={"PATH": str(self.dir / "bin")}, status=status)

        def provide(*programs):
            for program in programs:
                os.chmod(self.dir / self.write(f"bin/{program}", "#!/bin/sh\n"), 0o755)

        provide("brew", "python3")
        for group, program in {"coq": "coqc", "browser": "chromedriver"}.items():
            self.assertIn("install the equivalents", need(group, 1).stderr)
            provide(program)
            need(group, 0)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this is not Debian")
    @slow
    def test_deb(self):
        self.run_command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.dir)
        (package,) = self.dir.glob("quadinv_*.deb")
        depends = self.run_command("dpkg-deb", "--field", package, "Depends").stdout
        for library in ("libflint", "libecm", "libfplll", "libgmp", "libssl"):
            self.assertIn(library, depends)
        self.run_command("dpkg-checkbuilddeps", "-d", depends.strip(), self.write("control", "Source: none\n"))
        self.run_command("dpkg-deb", "--extract", package, "root")
        self.check_prefix(self.dir / "root/usr")
        self.assertEqual(sorted(self.contents("root/usr/share/man/man1")), ["generate.1", "verify-shortest.1", "verify.1"])

    @unittest.skipUnless((ROOT / ".git").exists(), "this is not a git checkout")
    @slow
    def test_the_verifier_alone_from_a_git_url(self):
        self.run_command("git", "clone", "--quiet", ROOT.as_uri(), "clone")
        shutil.rmtree(self.dir / "clone/generator")
        self.run_command("cmake", "-S", "clone", "-B", "built", "-DQUADINV_GENERATOR=OFF")
        self.assertNotRegex((self.dir / "built/CMakeCache.txt").read_text(), "FLINT|ECM_|FPLLL|CLI11")
        self.run_command("make", "-C", "clone", "verify", "BUILD=build")
        self.run_command("cmake", "--install", "clone/build", "--prefix", "prefix")
        self.assertEqual(sorted(self.contents("prefix/bin")), ["verify", "verify-shortest"])
        self.run_command(self.dir / "prefix/bin/verify", committed(37))


if __name__ == "__main__":
    main()
