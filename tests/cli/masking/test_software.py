"""Masked C: its values on each processor, its source by check-masked, and its machine code in Unicorn."""
import re
import shutil
import unittest

from harness import ROOT, committed, load, main, saved_forms, slow
from machine_code import TRACE, bits_of, figure, trace
from masked import AFFINE, CHECKER, MaskedCase, box

AES = ROOT / "examples/masked-aes"
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror"]
HAS_TRACER = TRACE.exists() and shutil.which("arm-none-eabi-gcc")
# It runs every input, in place and not, and prints the values.
DRIVER = """
#include <stdio.h>
#include <stdlib.h>
int main(void) {
  static box_word x[box_shares][@N], y[box_shares][@N], r[box_fresh_words + 1];
  for (unsigned v = 0; v < 1U << @N; ++v) {
    box_word (*out)[@N] = v % 2 ? x : y;
    unsigned value = 0;
    for (int i = 0; i <= box_fresh_words; ++i) r[i] = (box_word)rand();
    for (int i = 0; i < @N; ++i) {
      x[0][i] = (box_word)((box_word)0 - (v >> i & 1));
      for (int j = 1; j < box_shares; ++j) x[0][i] ^= x[j][i] = (box_word)rand();
    }
    box(out, (const box_word (*)[@N])x@R);
    (void)r;
    for (int i = 0; i < @N; ++i) {
      for (int j = 1; j < box_shares; ++j) out[0][i] ^= out[j][i];
      value |= out[0][i] == 0 ? 0 : out[0][i] == (box_word)~(box_word)0 ? 1U << i : 1U << 20;
    }
    printf("%u\\n", value);
  }
  return 0;
}
"""
# The tracer's words are the state, and then the key.
WHOLE_AES = """
static const uint32_t *next_words(void *context, unsigned count) { return (*(const uint32_t **)context += count) - count; }
void whole(uint32_t *y, const uint32_t *x, const uint32_t *r);
void whole(uint32_t *y, const uint32_t *x, const uint32_t *r) {
  (void)x;
  aes128_encrypt((aes128_shared *)y, (aes128_shared *)y + 1, next_words, &r);
}
"""


class Software(MaskedCase):
    def source(self, path, *words):
        return self.export(path, *words, to="masked-c").stdout

    def judge(self, path, text, *words, status=0):
        done = self.run_command(CHECKER, path, self.write("box.c", text), "--top", "box", *words, status=status)
        return done.stdout + done.stderr

    def expect_values(self, path, text, *compiler, runner=()):
        n = load(path)["n"]
        self.write("main.c", text + DRIVER.replace("@N", str(n)).replace("@R", ", r" if figure(text, "fresh words") else ""))
        self.run_command(*compiler, *WARNINGS, "main.c", "-o", "main")
        self.assertEqual(list(map(int, self.run_command(*runner, "./main").stdout.split())), load(path)["table"])

    def traced(self, path, text, *flags, **target):
        doc = load(path)
        secrets = [0, 2**doc["n"] - 1, 1, 5, 6, doc["table"].index(0)]
        found = trace(text, "box", list(flags), (figure(text, "shares"), doc["n"], figure(text, "fresh words")),
                      [bits_of(x, doc["n"]) for x in secrets], **target)
        self.assertEqual((found.results, found.paths), ([{bits_of(doc["table"][x], doc["n"])} for x in secrets], 1))
        return found


class Source(Software):
    def test_each_kind_is_right_and_is_accepted(self):
        for path, words in [(box("present"), []), (box("present"), ["--order", 1]), (box("present"), ["--order", 3]),
                            (box("ascon"), ["--shares", 4]), (box("skinny8"), ["--order", 2]), (AFFINE, []), (AFFINE, ["--order", 2])]:
            with self.subTest((path, words)):
                text = self.source(path, *words)
                self.assertIn("each function is worth one probe", self.judge(path, text))
                self.expect_values(path, text, "cc", "-std=c99", "-O2")

    @slow
    def test_large_maps_and_power_maps(self):
        for path, words, field in [(box("aes"), [], []), (box("kuznyechik"), ["--order", 1], []), (box("present"), ["--order", 7], []),
                                   (committed(21), ["--order", 1], ["--polynomial", "0x200005"])]:
            self.judge(path, self.source(path, *words), *field)

    @slow
    def test_each_compiler_language_and_word(self):
        text = self.source(box("present"), "--order", 2)
        for compiler in [["gcc", "-std=c99", "-O0"], ["gcc", "-std=c99", "-O3", "-march=native", "-flto"], ["g++", "-x", "c++", "-O2"],
                         ["clang", "-std=c99", "-O3", "-march=native"], ["clang++", "-x", "c++", "-O0"], ["cc", "-Dbox_WORD=uint64_t"],
                         ["cc", "-Dbox_WORD=uint8_t", "-O2"], ["cc", "-Dbox_NO_CLEARING"]]:
            with self.subTest(compiler):
                if shutil.which(compiler[0]):
                    self.expect_values(box("present"), text, *compiler)
        self.assertIn("Define box_NO_CLEARING", self.run_command("cc", "-c", "-U__x86_64__", "-U__aarch64__", "-ffreestanding",
                                                                 self.write("box.c", text), status=1).stderr)

    def test_long_aarch64(self):
        text = self.source(box("present"), "--order", 1)
        for compiler in (["aarch64-linux-gnu-gcc"], ["clang", "--target=aarch64-linux-gnu", "-fuse-ld=lld"]):
            for level in ("-O0", "-O3"):
                self.expect_values(box("present"), text, *compiler, level, "-std=c99", "-static", runner=["qemu-aarch64"])

    def test_c_that_is_broken_on_purpose(self):
        path = box("present")
        text = self.source(path, "--order", 1)
        head = r"\nstatic box_PART uintptr_t box_layer1_1\(.*\n"
        second = re.search(head + r"((?s:.*?))  return", text)[1]
        merged = re.sub(head + r"(?s:.*?)\n}\n", "", text).replace("  return box_depth();",
                                                                   re.sub(r"\bg(\d)", r"g99\1", second) + "  return box_depth();", 1)
        for name, broken, cause in [
            ("two parts merged", re.sub(r"  box_clear\(box_layer1_1.*\n", "", merged), "FAIL PINI"),
            ("a clearing dropped", re.sub(r"box_clear\((box_layer2_0\(.*\))\);", r"\1;", text), "nothing is cleared after box_layer2_0"),
            ("a fresh word used twice", text.replace("r[3]", "r[0]"), "used again"),
            ("and in one layer", text.replace("r[2]", "r[1]"), "FAIL PINI"),
            ("shares swapped", text.replace("x[0][3]", "x[9][3]").replace("x[1][3]", "x[0][3]").replace("x[9][3]", "x[1][3]"), "FAIL PINI"),
            ("results swapped", text.replace("y[0][", "y[9][").replace("y[1][", "y[0][").replace("y[9][", "y[1]["), "FAIL"),
            ("a wrong gate", re.sub(r"(const box_word g\d+ = \S+) & ", r"\1 ^ ", text, 1), "FAIL"),
            ("a look at the other share",
             text.replace("  return box_depth();", "  const box_word g999 = x[1][0];\n  return box_depth();", 1), "FAIL PINI"),
            ("a word written twice", re.sub(r"(  m->\w+ = .*\n)", r"\1\1", text, 1), "written twice"),
        ]:
            with self.subTest(name):
                self.assertIn(cause, self.judge(path, broken, status=1))
        threshold = self.source(path)
        unwiped = re.sub(r"  box_clear\(box_layer3_wipe.*\n|static box_PART uintptr_t box_layer3_wipe(?s:.*?)\n}\n", "", threshold)
        self.assertIn("is not wiped", self.judge(path, unwiped, status=1))

    def test_c_of_any_other_form_is_not_decided(self):
        path = box("present")
        text = self.source(path, "--order", 1)
        end = "  return box_depth();"
        for old, new in [
            ("stmdb", "ldmdb"), ("noinline, used", "used"), ("#include <stdint.h>", "#include <stdint.h>\n#define box_NO_CLEARING"),
            ("#endif\n\nenum", "#endif\n#define box_clear(x) x\nenum"),
            ("\nstatic box_PART uintptr_t box_layer", "\nstatic uintptr_t box_layer"),
            ("\nstatic box_PART uintptr_t box_layer", "\nstatic inline uintptr_t box_layer"), (end, "  if (r[0]) return 0;\n" + end),
            (end, "  return 0;"), (end, "  const box_word g999 = x[0][r[0]];\n" + end), (end, "  const box_word g999 = r[6];\n" + end),
            (end, "  const box_word g999 = r[0] + r[1];\n" + end), (end, "  const box_word g999 = r[01];\n" + end),
            (end, '  __asm__("");\n' + end),
            (end, "  static const box_word g999 = 0;\n" + end), (end, "  const box_word g999 = ~0;\n" + end), (end, "  leak(x);\n" + end),
            (end, "  // ??/\n" + end), (end, "  // \\\n" + end), ("struct box_words m;", "static struct box_words m;"),
            ("box_word u1_0_1_0;", "volatile box_word u1_0_1_0;"), ("box_word u1_0_1_0;", "box_word u1_0_1_0 : 3;"),
            ("(&m, x, r)", "(&m, x + 1, r)"), ("  box_clear(box_parts(y, x, r));", "  box_parts(y, x, r);"),
            ("\nenum", "\nint other;\nenum"),
            ("box_layer1_0", "box_layer9_0"),
        ]:
            with self.subTest(new):
                self.assertIn(old, text)
                self.assertIn("not decided", self.judge(path, text.replace(old, new, 1), status=2))
        for content in saved_forms(text.replace("\n  ", "\n\t").replace("}\n\nstatic", "} /* next */\n\nstatic")).values():
            self.judge(path, content)

    def test_the_options(self):
        done = self.export(box("prince"), "--order", 1, "--explain", "--bit-cost", 500, to="masked-c")
        self.assertRegex(done.stderr, r"\d+ fresh words, about \d+ instructions, cost \d+; chosen")
        self.assertEqual(self.generate(*done.stdout.splitlines()[0].removeprefix("// Made by: generate ").split(), box("prince")).stdout,
                         done.stdout)
        self.assertLess(figure(done.stdout, "fresh words"),
                        figure(self.source(box("prince"), "--order", 1, "--bit-cost", 0), "fresh words") + 1)
        for words, cause in [(["--enable"], "are for --to masked"), (["--order", 1, "--depth", 9], "for hardware")]:
            self.assertIn(cause, self.export(box("prince"), *words, to="masked-c", status=2).stderr)
        self.assertIn("--name", self.generate("export", "--to", "masked-c", "--name", "int", box("prince"), status=2).stderr)

    @slow
    def test_the_example_on_the_vectors_of_fips_197(self):
        for order in (1, 2):
            self.write("aes_sbox.c", self.generate("export", "--to", "masked-c", "--order", order, "--name", "aes_sbox", box("aes")).stdout)
            self.run_command(CHECKER, box("aes"), "aes_sbox.c", "--top", "aes_sbox")
            self.run_command("cc", "-std=c99", "-O2", *WARNINGS, f"-DAES128_SHARES={order + 1}", "-I.", *AES.glob("*.c"), "-o", "aes")
            self.assertEqual(self.run_command("./aes").stdout, "PASS\n")


@unittest.skipUnless(HAS_TRACER, "Unicorn or the compiler for Cortex-M4 is not installed")
class MachineCode(Software):
    @slow
    def test_aes_on_a_cortex_m4_leaks_only_without_the_clearing(self):
        text = self.source(box("aes"), "--order", 1)
        cleared, bare = (self.traced(box("aes"), text, "-O2", *flags) for flags in ([], ["-Dbox_NO_CLEARING"]))
        self.assertEqual((cleared.leaks, cleared.left), (0, 0))
        self.assertGreater(min(bare.leaks, bare.left), 0)
        self.assertLessEqual(cleared.stack, 1024)

    def test_long_each_processor_compiler_and_level(self):
        texts = {(name, str(words)): self.source(box(name), *words) for name,
                 words in [("aes", ["--order", 1]), ("present", ["--order", 2]), ("prince", [])]}
        for processor in ("thumb", "rv32"):
            for compiler in ("gcc", "clang"):
                target = {"processor": processor, "compiler": compiler}
                self.assertGreater(self.traced(box("aes"), next(iter(texts.values())), "-O2", "-Dbox_NO_CLEARING", **target).leaks, 0)
                for flags in ("-O0", "-O1", "-O2", "-O3", "-Os", "-O2 -flto"):
                    for (name, words), text in texts.items():
                        with self.subTest((target, flags, name, words)):
                            found = self.traced(box(name), text, *flags.split(), **target)
                            self.assertEqual((found.leaks, found.left), (0, 0))

    def test_long_the_whole_aes(self):
        sbox = self.generate("export", "--to", "masked-c", "--order", 1, "--name", "aes_sbox", box("aes")).stdout
        source = (AES / "aes128.c").read_text().replace('#include "aes128.h"', (AES / "aes128.h").read_text())
        source = re.sub(r'#include "aes_sbox.c".*', lambda _: sbox, source) + WHOLE_AES
        key, plaintext = bytes(range(16)), bytes(range(0, 256, 17))
        secrets = ["".join(bits_of(byte, 8) for byte in block) for block in (plaintext + key, bytes(32), b"\xff" * 32)]
        for flags, leaks in [([], False), (["-Daes_sbox_NO_CLEARING"], True)]:
            found = trace(source, "whole", ["-O2", *flags], (2, 256, 200 * figure(sbox, "fresh words")), secrets, group=8)
            self.assertEqual({bits[:128] for bits in found.results[0]},
                             {"".join(bits_of(byte, 8) for byte in bytes.fromhex("69c4e0d86a7b0430d8cdb78070b4c55a"))})
            self.assertEqual((found.paths, found.leaks > 0, found.left > 0), (1, leaks, leaks))


if __name__ == "__main__":
    main()
