"""The exported page, from file://, in headless Chromium."""
import shutil
import sys
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
from harness import CERTIFICATES, SAMPLES, Case, committed, length, load, main, saved_forms, sealed  # noqa: E402
from refusals import BEYOND_SCHEMA, STRUCTURE, TEXT, retyped, term  # noqa: E402

MARKUP = "<img src=x onerror=document.title='pwned'><!--<script>{{files}}&amp;"


def start_browser():
    options = webdriver.ChromeOptions()
    for flag in ("--headless=new", "--no-sandbox", "--disable-background-networking", "--window-size=1200,900"):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Page(Case):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        fetched = "return performance.getEntriesByType('resource').filter(r => !r.name.startsWith('blob:'))"
        self.assertEqual(self.browser.execute_script(fetched), [])

    def open(self, *paths, edit=str):
        self.write("page.html", edit(self.generate("export", "--to", "html", *paths).stdout))
        self.browser.get((self.dir / "page.html").as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def check_all(self):
        self.assertEqual(self.texts(".holds"), [])
        self.find("#check").click()
        WebDriverWait(self.browser, 300).until(lambda _: "not checked" in self.find("#status").text)
        return self.find("#status").text

    def verdicts(self, files):
        self.open(committed(5))
        self.find("#own").send_keys("\n".join(str(self.dir / self.write(name, content)) for name, content in files.items()))
        WebDriverWait(self.browser, 300).until(lambda _: len(self.texts("#verdicts li:not(.working)")) == len(files))
        return dict(zip(files, self.texts("#verdicts li")))

    def test_the_paper_s_range_passes(self):
        paths = [committed(n) for n in range(33, 250, 2)] + sorted(CERTIFICATES.glob("*/*.json"))
        self.open(*paths)
        self.assertEqual(self.check_all(), f"{len(paths)} hold, 0 fail, 0 not checked")
        self.assertTrue(self.find("#errata").is_displayed())
        self.assertGreaterEqual(len(self.texts("#chart circle")), 248)
        self.assertIn("n = 37: 18 published", self.script("return [...chart.querySelectorAll('rect')].map((x) => x.textContent)"))

    def test_a_forged_page_fails_its_own_check(self):
        self.open(committed(37), committed(41), edit=lambda page: page.replace("77039772", "77039773"))
        self.assertEqual(self.check_all(), "1 hold, 1 fail, 0 not checked")
        self.assertEqual(self.texts("#rows td:last-child"), ["fails", "✓ holds"])
        self.assertFalse(self.find("#errata").is_displayed())

    def test_own_files_get_the_verifier_s_statement(self):
        files = {path.name: path.read_bytes() for path in SAMPLES.parent.glob("quadinv-[123]/*.json") if path.stem != "incomplete-factors"}
        for name, verdict in self.verdicts(files | saved_forms(TEXT.decode())).items():
            self.assertEqual(verdict, f"“{name}” holds: " + self.verify(name).stdout.splitlines()[0].split(": ", 1)[1])

    def test_a_forged_exponent_with_a_fresh_hash_fails(self):
        self.assertIn("is not proved: the terms do not multiply", self.verdicts({"forged": term(exponent="77039773")})["forged"])

    def test_each_named_refusal(self):
        verdicts = self.verdicts({name: content for name, (content, _) in (STRUCTURE | BEYOND_SCHEMA).items()})
        del verdicts["modulus-past-work-limit"]  # a true claim, which `verify` only declines to compute
        self.assertEqual([name for name, verdict in verdicts.items() if "” holds" in verdict], [])
        self.assertIn("was not checked", verdicts["past-work-limit"])

    def test_what_is_no_object_gets_a_plain_reason(self):
        for verdict in self.verdicts({text: text for text in ("null", "5", "true", "[]", '"x"')}).values():
            self.assertIn("a certificate must be a JSON object", verdict)

    def test_a_label_earns_no_mark_and_the_legend_comes_first(self):
        self.open(self.write("long.json", sealed(load(committed(127)) | {"method": "exhaustive"})))
        self.assertEqual(self.texts("#rows td:nth-child(5)"), ["8.5·10^37"])
        self.assertIn("Not proved shortest", self.find("#rows td:nth-child(5)").get_attribute("title"))
        self.assertLess(self.find("#legend").location["y"], self.find("#rows").location["y"])
        self.find("#search").send_keys("991")
        self.assertIn("no certificate for n = 991: it needs factors", self.find("#count").text)

    def opened(self, selector):
        self.browser.execute_script("arguments[0].click()", self.find(selector))
        return self.texts(selector + " + .details")[0]

    def narrow(self, width, height=720):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": True})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})

    def test_an_opened_row_says_what_is_proved_and_what_the_paper_got_wrong(self):
        self.open(committed(89), committed(143), *(committed(n, "short") for n in (89, 127)), committed(81), committed(83, "table1"),
                  *(CERTIFICATES / f"sboxes/{name}.json" for name in ("present", "prince")))
        self.assertEqual(self.texts("#rows td:nth-child(5)")[2], "★ 43")
        self.assertEqual([text.startswith("†") for text in self.texts("#rows td:nth-child(6)")], [True, False, False, False, True])
        for row, words in [("#rows tr:nth-child(5)", "Table 1: n = 143 has no row"), ("#rows tr:nth-child(4)", "Not proved shortest"),
                           ("#rows tr:nth-child(3)", "43 steps. Proved shortest among chains of power maps of degree at most 2"),
                           ("#rows tr:nth-child(2)", "published length of the inverse is 41. Source: Petrides (closed form)"),
                           ("#rows tr:nth-child(1)", "81 holds with one more factor"),
                           ("#sbox-rows tr:nth-child(2)", "Not proved shortest"),
                           ("#sbox-rows tr:nth-child(1)", "Proved shortest among chains of any maps")]:
            self.assertIn(words, self.opened(row))
        self.assertIn("Table, from S(0): 12, 5, 6, 11", self.texts("#sbox-rows .details")[0])
        copied = self.browser.execute_script("getSelection().selectAllChildren(arguments[0]); return String(getSelection())",
                                             self.find("#rows .formula"))
        self.assertIn("(mod 2^81 − 1)", copied)

    def test_a_search_lasts_through_back_and_finds_s_boxes(self):
        self.open(committed(37), committed(89), CERTIFICATES / "sboxes/aes.json")
        self.find("#search").send_keys("89")
        self.browser.get((self.dir / self.write("other.html", "<link rel=icon href=data:,>")).as_uri())
        self.browser.back()
        WebDriverWait(self.browser, 20).until(lambda _: self.texts("#rows td:first-child") == ["89"])
        self.find("#search").send_keys(" aes")
        self.assertNotIn("No file", self.find("#count").text)
        self.find("#count button").click()
        self.assertIn("Table, from S(0): 99", self.find(".details").text)

    def test_no_number_breaks_on_a_narrow_screen(self):
        self.narrow(360)
        self.open(committed(859), committed(249), committed(249, "table1"), committed(9689))
        self.find("#rows").location_once_scrolled_into_view
        self.assertEqual(self.browser.execute_script("""return [...document.querySelectorAll("#rows .count")].map((count) => {
            const [own, cell] = [count, count.closest("td")].map((node) => node.getBoundingClientRect());
            return own.height < 30 && own.right <= cell.right && own.left >= cell.left; }).every(Boolean)"""), True)
        self.assertGreaterEqual(len(self.texts("#rows .count")), 4)
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)

    def test_the_verdict_on_an_own_file_is_in_sight_and_the_wait_is_shown(self):
        self.narrow(390)
        self.open(committed(5))
        self.check_all()
        self.browser.execute_script("window.seen = []; new MutationObserver(() => seen.push(verdicts.textContent))"
                                    ".observe(verdicts, {childList: true})")
        self.find("#own").send_keys(str(self.dir / self.write("forged", term(exponent="77039773"))))
        WebDriverWait(self.browser, 60).until(lambda _: self.texts("#verdicts .fails"))
        self.assertEqual(self.browser.execute_script("return seen[0]"), "“forged” is being checked")
        place = self.browser.execute_script("return arguments[0].getBoundingClientRect()", self.find("#verdicts li"))
        self.assertTrue(0 <= place["top"] and place["bottom"] <= 720, place)
        self.assertEqual(self.texts("#status.holds"), [])

    def script(self, text):
        return self.browser.execute_script(text)

    def test_a_phone_may_be_rotated_with_a_row_open(self):
        self.narrow(390, 844)
        self.open(*(committed(n, "short") for n in range(3, 40)), CERTIFICATES / "sboxes/aes.json")
        self.opened("#rows tr")
        self.opened("#sbox-rows tr")
        self.script("rows.children[0].scrollIntoView({block: 'center'})")
        time.sleep(0.3)
        for width, height, columns in [(844, 390, [6, 8]), (390, 844, [5, 5])]:
            self.narrow(width, height)
            WebDriverWait(self.browser, 20).until(
                lambda _: self.script("return [...document.querySelectorAll('.details td')].map((td) => td.colSpan)") == columns)
            self.assertEqual(*self.script("return [chart.viewBox.baseVal.width, chart.clientWidth]"))
            self.assertEqual(len(self.texts("#chart circle")), 37)
            self.assertTrue(0 < self.script("return rows.children[0].getBoundingClientRect().top") < height / 2)

    def test_names_with_hyphens_and_gaps_in_a_range(self):
        self.open(committed(990), committed(992), *(CERTIFICATES / f"sboxes/{name}.json" for name in ("skinny8", "fides_5")))
        for wish, said in [("SKINNY-8", "S-boxes: skinny8"), ("fides-5", "S-boxes: fides_5"), ("Midori-64", "“Midori-64”"),
                           ("990..992", "n = 991: it needs factors"), ("n = 987 - 993", "n = 987..989, 991, 993: 991 needs")]:
            self.find("#search").clear()
            self.find("#search").send_keys(wish)
            self.assertIn(said, self.find("#count").text)

    def test_few_steps_are_worded_well_and_downloads_differ(self):
        self.open(committed(2), committed(3, "short"), *(committed(37, folder) for folder in (".", "short", "table1")))
        self.assertRegex(self.opened("#rows tr:nth-child(3)"), r"13 steps.*2\^0 \+ 1 is squaring, which is linear. It is not counted")
        self.assertIn("1 step. ", self.opened("#rows tr:nth-child(2)"))
        self.assertIn("0 steps. The map is linear", self.opened("#rows tr:nth-child(1)"))
        self.assertEqual(self.script("return [...document.querySelectorAll('.details a')].map((a) => a.download)")[2:],
                         ["short-n0037.json", "n0037.json", "table1-n0037.json"])

    def test_no_word_of_a_header_and_no_power_splits_at_320_pixels(self):
        self.narrow(320)
        self.open(committed(127, "short"), committed(127, "table1"), CERTIFICATES / "sboxes/aes.json")
        self.opened("#rows tr")
        self.assertEqual(self.script("""return [...document.querySelectorAll("th")].filter((th) => th.scrollWidth > th.clientWidth ||
            th.clientHeight > 30 * th.textContent.split(" ").length + 15).map((th) => th.textContent)"""), [])
        self.assertEqual(self.texts(".formula > sup"), [])
        self.assertLessEqual(self.script("return document.documentElement.scrollWidth"), 320)

    def test_focus_stays_in_sight_and_follows_a_link(self):
        self.open(*(committed(n) for n in range(3, 99)), CERTIFICATES / "sboxes/aes.json")
        self.assertGreaterEqual(*self.script("""const button = rows.children[30].querySelector("button");
            scrollBy(0, button.getBoundingClientRect().top - 2); button.focus();
            return [button.getBoundingClientRect().top, sort.children[0].getBoundingClientRect().bottom]"""))
        self.find("#search").send_keys("aes")
        self.find("#count button").click()
        self.assertTrue(self.script("return document.activeElement.closest('#sbox-rows') !== null"))

    def test_a_phone_keeps_its_place_through_reload_and_back(self):
        self.narrow(390)
        self.open(*(committed(n) for n in range(3, 200)))
        self.opened("#rows tr:nth-child(99)")
        self.script("document.querySelector('.details').scrollIntoView()")
        place = "return Math.round(document.querySelector('.details').getBoundingClientRect().top)"
        before = self.script(place)
        time.sleep(0.5)
        self.browser.refresh()
        self.assertEqual(self.script(place), before)
        self.browser.get((self.dir / self.write("other.html", "<link rel=icon href=data:,>")).as_uri())
        self.browser.back()
        self.assertEqual(self.script(place), before)

    def test_the_tally_is_not_green_after_an_own_file_has_failed(self):
        verdicts = self.verdicts({"bare": retyped(b"sha256", b"sha512"), "other": '{"name": "x", "version": "1"}'})
        self.assertIn("lacks the member sha256", verdicts["bare"])
        self.assertIn("no certificate", verdicts["other"])
        self.assertEqual((self.check_all(), self.texts("#status.holds")), ("1 hold, 0 fail, 0 not checked", []))

    def test_a_row_says_which_steps_give_every_exponent(self):
        self.open(*(committed(n, folder) for n in (3, 98) for folder in (".", "short", "all-powers")),
                  *[CERTIFICATES / "all-powers/n0098-impossible.json"] * 2)
        self.assertEqual(self.texts("#rows td:nth-child(7)"), ["degree 2", "degree 3"])
        text = self.opened("#rows tr:nth-child(2)")
        self.assertRegex(text,
                         "^Quadratic and cubic steps together give every exponent, and quadratic steps alone do not. generate checked "
                         ".*has not checked it.*short/n0098.*certificates/n0098.*Modulo 3: .*is 11.*Jacobi symbols")
        self.assertEqual([text.count(words) for words in ("No product", "is squaring", "Proved shortest")], [1, 1, 1])
        self.check_all()
        self.assertIn("has checked it again", self.find(".answer").text)
        self.script("document.querySelector('summary').click()")
        time.sleep(0.5)
        self.browser.refresh()
        self.assertTrue(self.script("return document.querySelector('details').open"))

    def test_primes_as_by_trial_division(self):
        self.open(committed(5))
        found = self.browser.execute_script("""
            const test = new Function("self", checker.textContent + "; return [isPrime, passesLucas, isSquare]")({});
            const odd = Array.from({length: 15000}, (_, i) => BigInt(2 * i + 3));
            return [odd.filter(test[0]), odd.filter((q) => !test[2](q) && test[1](q) && !test[0](q))].map((list) => list.map(Number))""")
        self.assertEqual(found[0], [q for q in range(3, 30003, 2) if all(q % p for p in range(3, int(q**0.5) + 1, 2))])
        self.assertEqual(found[1], [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199])  # the strong Lucas pseudoprimes

    def test_a_drop_is_checked(self):
        self.open(committed(5))
        self.browser.execute_script("const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([arguments[0]], 'mine'));"
                                    "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))", TEXT.decode())
        WebDriverWait(self.browser, 60).until(lambda _: "“mine” holds: n = 37" in self.find("#verdicts").text)

    def test_markup_in_a_name_stays_text(self):
        self.assertIn(MARKUP, self.verdicts({MARKUP: MARKUP})[MARKUP])
        self.assertEqual(self.texts("img"), [])
        self.open(self.write(f"</script>{MARKUP}", TEXT))
        self.find("#rows tr").click()
        self.assertIn(f"</script>{MARKUP}", self.find(".details").text)
        self.assertEqual(self.texts("img"), [])

    def test_search_sort_and_formula(self):
        self.open(*(committed(n, folder) for folder in (".", "short", "table1") for n in (37, 127, 249)))
        shortest = str(length(load(committed(127, "short"))))
        self.find("#sort th:nth-child(4) button").click()
        self.find("#sort th:nth-child(4) button").click()
        self.assertEqual(self.texts("#rows td:first-child"), ["249", "127", "37"])
        self.find("#search").send_keys("100..200")
        self.assertEqual(self.texts("#rows td"), ["127", "2", "legendre", "8.5·10^37", shortest, "1.3·10^33", "", ""])
        self.find("#rows tr").click()
        exponent = load(committed(127))["terms"][0]["exponent"]
        self.assertNotIn(exponent, self.find(".details").text)
        self.find(".formula:nth-of-type(6) button").click()
        self.assertIn(exponent, self.find(".details").text)
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.dir)})
        self.find(".details a[download='n0127.json']").click()
        WebDriverWait(self.browser, 60).until(lambda _: (self.dir / "n0127.json").exists())
        self.assertEqual((self.dir / "n0127.json").read_bytes(), committed(127).read_bytes())


if __name__ == "__main__":
    main()
