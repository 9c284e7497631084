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
                                          for command in ("", "all-powers", "import", "export", "survey", "sbox", "proof", "save")],
                 "verifier/shortest/verify-shortest.1": [self.run_command(BUILD / "bin/verify-shortest", "--help")]}
        for page, helps in pages.items():
            source = (ROOT / page).read_text().replace("\\-", "-")
            options = {option for done in helps for option in re.findall(r"--[a-z-]+", done.stdout)}
            self.assertEqual([option for option in options if option not in source], [])
            if sys.platform == "linux" and shutil.which("man"):  # --warnings is man-db's
                self.assertEqual(self.run_command("man", "--warnings", "-l", ROOT / page).stderr, "")

    def need(self, *groups, programs, status, **environment):
        """Runs need.sh where the only other programs are stubs. Returns its message, and what the stubs were asked."""
        shutil.rmtree(self.dir / "bin", ignore_errors=True)
        self.write("asked", "")
        for program, body in programs.items():
            os.chmod(self.dir / self.write(f"bin/{program}", f'#!/bin/sh\necho {program} "$@" >> "{self.dir}/asked"\n{body}\n'), 0o755)
        for program in ("dirname", "mktemp", "rm", "env"):
            (self.dir / "bin" / program).symlink_to(shutil.which(program))
        done = self.run_command("/bin/sh", ROOT / "tools/need.sh", *groups, env={"PATH": str(self.dir / "bin"), **environment},
                                status=status)
        return done.stderr, (self.dir / "asked").read_text()

    @slow
    def test_need_installs_only_what_is_missing_and_only_where_it_may(self):
        debian = {"apt-get": "", "jq": "", "id": "echo 1000", "sudo": '[ "$1" = -n ] || "$@"'}
        self.assertRegex(self.need("plots", programs=debian, status=0)[1], r"\napt-get install .*-recommends gnuplot-nox\n")
        self.assertEqual(self.need("plots", programs=debian | {"gnuplot": ""}, status=0), ("", ""))
        for environment, programs in [({"QUADINV_INSTALL": "0"}, debian), ({"CONDA_PREFIX": "/x"}, debian),
                                      ({}, debian | {"sudo": "exit 1"})]:
            said, asked = self.need("plots", programs=programs, status=1, **environment)
            self.assertRegex(said, "apt install gnuplot-nox\n.*conda install -c conda-forge gnuplot\n")
            self.assertNotIn("sudo" if environment else "apt-get", asked)
            self.assertIn("will be skipped", self.need("latex", programs=programs, status=0, **environment)[0])
        self.assertIn("install the equivalents", self.need("browser", programs={"brew": "", "python3": ""}, status=1)[0])
        self.need("browser", programs={"brew": "", "python3": "", "chromedriver": ""}, status=0)

    @slow
    def test_need_asks_cmake_for_the_libraries(self):
        def need(flags, status):
            environment = os.environ | {"QUADINV_INSTALL": "0", "CMAKE_FLAGS": flags}
            return self.run_command(ROOT / "tools/need.sh", "verifier", "generator", env=environment, status=status).stderr

        self.assertEqual(need("", 0), "")
        self.assertIn("conda-forge libflint\n", need("-DFLINT_LIBRARY=OFF", 1))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps") and "CONDA_PREFIX" not in os.environ, "the libraries are not Debian's")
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
