"""What the README claims of the committed certificates, of reach, and of the verifier's size."""
import csv
import graphlib
import re

from harness import CERTIFICATES, ROOT, Case, committed, length, load, main, slow


def setting(name):
    return re.search(rf"(?m)^{name} := (.*)", (ROOT / "Makefile").read_text())[1]


class Committed(Case):
    @slow
    def test_the_gate_covers_exactly_the_committed_set(self):
        paths = sorted(CERTIFICATES.glob("*.json"))
        self.verify("--quiet", "--require", setting("DIMENSIONS"), *paths)
        self.generate(setting("DIMENSIONS"), "-o", "out")
        self.assertEqual(self.contents("out"), {path.name: path.read_bytes() for path in paths})
        self.assertEqual([n for n in range(2, 1207) if not committed(n).exists()], [991, 1081, 1151])
        self.assertLess(sum(path.stat().st_size for path in CERTIFICATES.rglob("*.json")), 15e6)

    @slow
    def test_short_lengths(self):
        self.verify("--quiet", "--require", setting("SHORT"), CERTIFICATES / "short")
        for n in [*range(3, 251), 252, 256]:
            doc = load(committed(n, "short"))
            self.assertLessEqual(length(doc), {87: 38, 89: 43, 91: 44, 93: 45}.get(n, 1.5 * n), n)
            self.assertLessEqual(length(doc), n if n % 2 == 1 and n < 150 else 1.5 * n, n)
            if n <= (76, 85, 146, 85)[n % 4]:
                self.assertEqual(doc["method"], "exhaustive", n)
            if n % 4 == 0 and n >= 52:
                bound = n / 4 if n <= 128 else 0.36 * n if n <= 160 else n / 2
                self.assertLessEqual(length(doc), {128: 24, 156: 64, 192: 72, 232: 131, 248: 145, 252: 131, 256: 118}.get(n, bound), n)

    def test_the_s_boxes_of_aim2(self):
        for box, steps in zip(setting("AIM2").split(), (4, 13, 74, 74, 25, 121, 121), strict=True):
            n, e = map(int, box.split(":"))
            self.verify("--require", n, "--target", pow(2**e - 1, -1, 2**n - 1), "--max-steps", steps, CERTIFICATES / "aim2")

    @slow
    def test_the_subfield_serves_any_target_alike_on_any_number_of_threads(self):
        # At n = 88 the target decides whether the length is odd. At n = 160 a lattice lifts a root of the target.
        for n, target, most in ((88, 7, 22), (88, 19, 22), (160, "1/1000003", 66)):
            one, three = (self.certificate(n, "--target", target, "--method", "subfield", "--jobs", jobs) for jobs in (1, 3))
            self.assertEqual(one, three)
            self.assertLessEqual(length(one), most)

    def test_the_published_lengths_are_the_least_in_print_and_never_beat_ours(self):
        rows = csv.DictReader((CERTIFICATES / "published.csv").read_text().splitlines())
        published = {int(row["n"]): int(row["steps"]) for row in rows}
        for n in range(33, 250, 2):
            for steps in [k for k in range(1, n) if pow(2, k, n) == n - 1]:
                self.assertLessEqual(published[n], steps, n)
            if committed(n, "table1").exists():
                self.assertLessEqual(published[n], length(load(committed(n, "table1"))), n)
        gaps = [steps - length(load(committed(n, "short"))) for n, steps in published.items() if 32 < n <= 250]
        self.assertEqual((min(gaps), gaps.count(0), len(gaps)), (0, 38, 127))

    @slow
    def test_no_short_certificate_is_longer_than_its_closed_form(self):
        self.generate(setting("SHORT"), "--method", "telescope", "-o", "out", status=1)
        forms = [load(path) for path in (self.dir / "out").iterdir()]
        self.assertGreater(sum(doc["n"] % 2 == 0 for doc in forms), 20)
        for doc in forms:
            self.assertLessEqual(length(load(committed(doc["n"], "short"))), length(doc), doc["n"])

    @slow
    def test_a_sample_of_the_short_ones_regenerates(self):
        samples = {"exhaustive": (8, 26, 35, 37, 47, 52, 62, 77, 94, 162), "k-tree": (84,), "lattice": (154,), "telescope": (241,),
                   "doubling": (132,), "subfield": (96, 176)}  # The last two are lifted by lists, and by a lattice.
        for method, sample in samples.items():
            self.generate(*sample, "--short", "--method", method, "--effort", setting("SHORT_EFFORT"), "-o", method)
            self.assertEqual(self.contents(method), {committed(n).name: committed(n, "short").read_bytes() for n in sample})

    def test_long_all_the_searches_together_find_them_too(self):
        self.generate(8, 26, 35, 37, 47, 218, "--short", "--effort", setting("SHORT_EFFORT"), "-o", "out")
        for n in (8, 26, 35, 37, 218):
            self.assertEqual(self.contents("out")[committed(n).name], committed(n, "short").read_bytes(), n)
        # Here the lattice finds another optimum first, which branch and bound then only confirms.
        found = load(self.dir / "out" / committed(47).name)
        self.assertEqual((length(found), found["method"]), (length(load(committed(47, "short"))), "exhaustive"))

    @slow
    def test_the_default_effort_confirms_a_closed_form_and_looks_far_below_the_estimate(self):
        self.generate(113, 162, "--short", "-o", "out")
        self.assertEqual(self.contents("out"), {committed(n).name: committed(n, "short").read_bytes() for n in (113, 162)})
        self.assertEqual(length(load(committed(162, "short"))), 81)

    def test_long_reach_past_the_tables(self):
        self.generate("1207..3999", "--odd", "-o", "out", status=1)
        paths = list((self.dir / "out").iterdir())
        self.assertGreaterEqual(len(paths), 1218)
        self.assertLess(max(path.stat().st_size for path in paths), 200_000)
        self.assertNotIn("degree 3", self.verify(*paths).stdout)

    @slow
    def test_the_paper_s_range_needs_no_table(self):
        self.generate("33..249", "--odd", "--no-table", "--method", "legendre", "-o", "out")
        self.assertEqual(self.contents("out"), {committed(n).name: committed(n).read_bytes() for n in range(33, 250, 2)})

    @slow
    def test_the_verifier_includes_only_its_own_and_the_audit_counts_its_lines(self):
        sources = {path.name: path.read_text() for path in (ROOT / "verifier").glob("*.?pp")}
        self.assertLessEqual({name for text in sources.values() for name in re.findall(r'#include "(.*)"', text)}, set(sources))
        self.assertNotIn("json", sources["congruence.hpp"].lower())
        rows = re.findall(r"(?m)^\| (`\w+\.[ch]pp`.*?) \| (\d+) \|", (ROOT / "docs/reference/auditing.md").read_text())
        listed = [(re.findall(r"`(.*?)`", names), int(count)) for names, count in rows]
        self.assertEqual(sorted(name for names, _ in listed for name in names), sorted(sources))
        for names, count in listed:
            self.assertEqual(sum(sources[name].count("\n") for name in names), count, names)

    @slow
    def test_the_audit_lists_the_checker_of_shortest_chains(self):
        rows = re.findall(r"(?m)^\| (`shortest/.*?) \| (\d+) \|", (ROOT / "docs/reference/auditing.md").read_text())
        listed = [([ROOT / "verifier" / name for name in re.findall(r"`(.*?)`", names)], int(count)) for names, count in rows]
        self.assertEqual(sorted(path for paths, _ in listed for path in paths), sorted(ROOT.glob("verifier/shortest/*.?pp")))
        for paths, count in listed:
            self.assertEqual(sum(path.read_text().count("\n") for path in paths), count, paths)
            for name in re.findall(r'#include "(.*)"', "".join(path.read_text() for path in paths)):
                self.assertTrue(any(ROOT.glob(f"verifier/**/{name}")), name)

    def test_the_workflow_runs_each_stage_of_the_gate(self):
        stages = re.search(r"(?m)^make ([a-z -]+) \|\|", (ROOT / ".ci/run").read_text())[1].split()
        jobs = re.search(r"stage: \[(.*)\]", (ROOT / ".github/workflows/build.yml").read_text())[1].split(", ")
        self.assertEqual(sorted(jobs), sorted([*stages, "lint"]))

    def test_each_link_of_the_docs_leads_somewhere(self):
        def anchors(page):
            return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", page.read_text())}

        for page in [ROOT / "README.md", ROOT / "CHANGELOG.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("generator/**/*.md")]:
            for name, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
                with self.subTest((page.name, name, anchor)):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)))

    @slow
    def test_each_path_that_a_comment_or_a_page_names_exists(self):
        files = [path for top in ("checkers", "docs", "examples", "generator", "python", "schema", "tests", "tools", "verifier")
                 for path in (ROOT / top).rglob("*") if path.is_file() and "data" not in path.relative_to(ROOT).parts]
        known = [path.as_posix() for path in files + list(ROOT.glob("tests/data/**/*"))]
        folders = {part for path in files for part in path.relative_to(ROOT).parts[:-1]}
        named = 0
        for path in [ROOT / "README.md", ROOT / "Makefile", *files]:
            if path.suffix not in (".cpp", ".hpp", ".md", ".py", ".sh", ".v", ".js", ""):
                continue
            text = path.read_text(errors="replace")
            if path.suffix != ".md":
                text = "\n".join(re.findall(r"(?m)(?://|# |\(\*|^\"\"\").*", text))
            for name in re.findall(r"(?<![\w/.:-])(?:\.\./)*((?:[\w-]+/)+[\w.-]*\w\.(?:[ch]pp|py|sh|md|txt|lib)|\w+\.[ch]pp)\b", text):
                if "/" not in name or name.split("/")[0] in folders:
                    named += 1
                    self.assertTrue(any(one.endswith("/" + name) for one in known), f"{path.relative_to(ROOT)} names {name}")
        self.assertGreater(named, 100)

    @slow
    def test_plain_arithmetic_proves_all_that_is_committed(self):
        folders = [CERTIFICATES, *(path for path in CERTIFICATES.iterdir() if path.is_dir())]
        self.assertEqual(self.verify("--plain", *folders).stdout, self.verify(*folders).stdout)

    @slow
    def test_each_group_of_the_generator_includes_only_what_it_may(self):
        below = {"base": [], "gf2": ["base"], "power": ["gf2"], "sbox": ["power"], "masking": ["sbox"], "import": ["sbox"],
                 "export": ["masking"], "cli": ["import", "export"]}

        def reach(group):
            return {group}.union(*map(reach, below[group]))

        generator, includes = ROOT / "generator", {}
        self.assertEqual({path.name for path in generator.iterdir() if path.is_dir()}, set(below))
        for path in generator.glob("*/**/*.?pp"):
            names = re.findall(r'#include "(.*)"', path.read_text())
            self.assertLessEqual({name.split("/")[0] for name in names}, reach(path.relative_to(generator).parts[0]), path)
            self.assertTrue(all((generator / name).exists() for name in names), path)
            includes.setdefault(path.parent, set()).update({(generator / name).parent for name in names} - {path.parent})
        for folder in ("power", "import"):  # Their folders use each other one way, too.
            inner = {key: value for key, value in includes.items() if key.parent.name == folder}
            graphlib.TopologicalSorter(inner).prepare()
        self.assertNotIn(generator / "masking/any_order", includes[generator / "masking/threshold"] | includes[generator / "export"])
        for path in (path for path in (generator / "export").iterdir() if path.stem != "job"):
            self.assertLessEqual(set(re.findall(r'#include "masking/(.*)"', path.read_text())), {"design.hpp"}, "no exporter searches")


if __name__ == "__main__":
    main()
