"""Masked C: its values on each processor, its source by check-masked, and its machine code in Unicorn."""
import platform
import re
import shutil
import sys
import unittest

from harness import ROOT, committed, load, main, saved_forms, slow
from machine_code import PROCESSORS, TRACE, bits_of, figure, link, trace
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
        self.assertEqual((found.results, found.paths, found.below), ([{bits_of(doc["table"][x], doc["n"])} for x in secrets], 1, 0))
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

    def expect_values_with(self, compilers):
        text = self.source(box("present"), "--order", 2)
        intel = [[compilers[0][0], "-masm=intel", level] for level in ("-O0", "-O2")] if platform.machine() == "x86_64" else []
        for compiler in compilers + intel:
            with self.subTest(compiler):
                self.expect_values(box("present"), text, *compiler)
        return text

    @slow
    @unittest.skipUnless(shutil.which("clang++"), "clang is not installed")
    def test_clang_in_each_language(self):
        self.expect_values_with([["clang", "-std=c99", "-O3", "-march=native"], ["clang++", "-x", "c++", "-O0"]])

    @slow
    def test_each_language_and_word(self):
        text = self.expect_values_with([["cc", "-std=c99", "-O0"], ["cc", "-std=c99", "-O3", "-march=native", "-flto"],
                                        ["c++", "-x", "c++", "-O2"], ["cc", "-Dbox_WORD=uint64_t"], ["cc", "-Dbox_WORD=uint8_t", "-O2"],
                                        ["cc", "-Dbox_NO_CLEARING"]])
        self.assertIn("Define box_NO_CLEARING", self.run_command("cc", "-c", "-U__x86_64__", "-U__aarch64__", "-ffreestanding",
                                                                 self.write("box.c", text), status=1).stderr)

    @slow
    @unittest.skipUnless(shutil.which("clang"), "clang is not installed")
    def test_clang_shares_no_code_between_parts_on_any_processor(self):
        text = self.source(box("aes"), "--order", 1)
        for target in ["aarch64-none-elf", "aarch64-none-elf -mgeneral-regs-only", "arm64-apple-macos", "thumbv7em-none-eabi",
                       "armv7a-none-eabi -mthumb -mfpu=vfpv4 -mfloat-abi=hard", "riscv32-unknown-elf", "x86_64-linux-gnu"]:
            command = ["clang", *f"--target={target}".split(), "-Oz", *WARNINGS, "-ffreestanding", self.write("box.c", text)]
            with self.subTest(target):
                self.run_command(*command, "-c")
                self.assertNotIn("OUTLINED", self.run_command(*command, "-S", "-o", "-").stdout)
        bare = self.write("bare.c", re.sub(r', section\(".*?"\)', "", text))
        self.assertIn("OUTLINED", self.run_command("clang", "--target=aarch64-none-elf", "-Oz", "-ffreestanding", "-S", "-o-", bare).stdout)

    def test_long_aarch64(self):
        text = self.source(box("present"), "--order", 1)
        for compiler in (["aarch64-linux-gnu-gcc"], ["clang", "--target=aarch64-linux-gnu", "-fuse-ld=lld"]):
            for flags in (["-O0"], ["-O3"], ["-Oz"], ["-O2", "-mgeneral-regs-only"]):
                self.expect_values(box("present"), text, *compiler, *flags, "-std=c99", "-static", runner=["qemu-aarch64"])

    def test_long_no_share_stays_in_x18_and_a_shadow_stack_keeps_it(self):
        text = self.source(box("aes"), "--order", 1)

        def last_uses(source, *compiler):
            code = self.run_command(*compiler, "-O2", "-ffreestanding", "-S", "-o", "-", self.write("box.c", source)).stdout
            return {uses[-1] for function in code.split("\tret") if (uses := re.findall(r"(?m)^\t(.*\b[xw]18\b.*)", function))}

        compilers = [["clang", f"--target=aarch64-{system}"] for system in ("none-elf", "unknown-freebsd", "linux-gnu")]
        for compiler in [*compilers, ["aarch64-linux-gnu-gcc"]]:
            with self.subTest(compiler):
                self.assertLessEqual(last_uses(text, *compiler), {"mov\tx18, 0"})
                self.assertEqual(last_uses(text, *compiler, "-ffixed-x18"), set())
                self.assertTrue(last_uses(re.sub(r"(define box_REGISTERS) .*", r"\1", text), *compiler) - {"mov\tx18, 0"})
        self.write("box.c", text)
        self.write("main.c", """#include <stdint.h>
            void box(uint32_t y[2][8], const uint32_t x[2][8], const uint32_t r[]);
            static uint32_t x[2][8], r[99];
            static uint64_t shadow[99];
            int main(void) { __asm__ __volatile__("mov x18, %0" : : "r"(shadow)); box(x, x, r); return (x[0][0] ^ x[1][0]) != ~0U; }""")
        for compiler in (["aarch64-linux-gnu-gcc"], ["clang", "--target=aarch64-linux-gnu"]):
            self.run_command(*compiler, "-O2", "-ffixed-x18", "-fsanitize=shadow-call-stack", "-c", "box.c")
            self.run_command("aarch64-linux-gnu-gcc", "-ffixed-x18", "-static", "main.c", "box.o", "-o", "main")
            self.run_command("qemu-aarch64", "./main")

    @slow
    def test_the_header_serves_c_and_cxx(self):
        for words, last in [(["--order", 1], ", r"), ([], "")]:
            self.write("box.c", self.source(box("present"), *words))
            self.write("box.h", self.export(box("present"), *words, to="masked-h").stdout)
            self.write("user.c", """#include "box.h"
                #include "box.h"
                static box_word state[box_shares][4], r[box_fresh_words + 1];
                static box_PART uintptr_t flip(box_word *share) { share[0] = ~share[0]; return box_depth(); }
                int main(void) {
                  box_clear(flip(state[0]));
                  box(state, box_CONST(state)%s);
                  for (int j = 1; j < box_shares; ++j) state[0][0] ^= state[j][0];
                  return state[0][0] == r[0];  /* S(1) is odd, and S(0) is even. */
                }""" % last)
            self.run_command("cc", "-std=c11", *WARNINGS, "-c", "box.c")
            for command in (["cc", "-std=c11", "-Wcast-qual", "box.o"], ["c++", "-Wold-style-cast", "box.o", "-x", "c++"],
                            ["cc", "-std=c99", "-include", "box.c"]):
                self.run_command(*command, *WARNINGS, "user.c", "-o", "user")
                self.run_command("./user")

    def test_a_clearing_that_writes_below_the_stack_pointer_is_refused(self):
        old = ROOT / "tests/data/cases/old-clearing.c"
        self.assertIn("export it again", self.run_command(CHECKER, box("present"), old, "--top", "s", status=2).stderr)

    def test_bits_outside_its_limits_is_refused(self):
        source = self.write("box.c", self.source(box("present")))
        for bits, status in [(27, 2), (28, 0), (63, 0), (64, 2)]:
            done = self.run_command(CHECKER, box("present"), source, "--top", "box", "--bits", bits, status=status)
            self.assertEqual("28..63" in done.stderr, status == 2)

    def test_decryption_takes_the_inverse_table(self):
        self.assertIn("generate sbox --inverse", self.export(box("present"), "--inverse", to="masked-c", status=2).stderr)
        self.generate("sbox", ROOT / "examples/sboxes/present.txt", "--inverse", "-o", "out")
        path = self.dir / "out/present-inverse.json"
        self.assertEqual(load(path)["table"], [load(box("present"))["table"].index(y) for y in range(16)])
        self.expect_values(path, self.source(path, "--order", 1), "cc")
        skinny = self.certificate("sbox", box("skinny8"), "--inverse", "--rounds", ROOT / "examples/skinny8-rounds.txt")
        self.assertEqual([skinny["table"][y] for y in load(box("skinny8"))["table"]], list(range(256)))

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
            ("push {r2", "pop {r2"), ("noinline, used", "used"), ("#include <stdint.h>", "#include <stdint.h>\n#define box_NO_CLEARING"),
            ("#endif\n\nenum", "#endif\n#define box_clear(x) x\nenum"), (" };\n#endif", " };\n#endif\n#define box_clear(x) x"),
            (" };\n#endif", " };\n#else\n#endif"), (" };\n#endif", ", box_depth };\n#endif"),
            ("#define box_CONST(x) (x)", "#define box_CONST (x) (x)"),
            (end, "  // \\\n\r" + end), (end, end + "\n}"), (end, "}\n{" + end), ("struct box_words m;", "int struct box_words m;"),
            ("box_word u1_0_1_0;", "box_word u1_0_1_0;\n  box_word u1_0_1_0;"),
            (") {\n  const box_word g", ") int old; {\n  const box_word g"),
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

    @slow
    def test_the_command_for_a_build_of_ones_own(self):
        text = self.source(box("aes"), "--order", 1)
        command = [sys.executable, "-B", ROOT / "tests/leakage/leak_test.py", TRACE]
        for flags, status, verdict in [([], 0, "OK box: 0 leaks"), (["-Dbox_NO_CLEARING"], 1, "FAIL box")]:
            program = link(self.dir, text, "box", ["-Os", *flags], "m0+")
            self.assertIn(verdict, self.run_command(*command, program, "box.c", status=status).stdout)
        for words, cause in [(["box.c", "box.c"], "is no linked"), ([program, "layout"], "is not an export"),
                             ([self.write("cut", program.read_bytes()[:99]), "box.c"], "is damaged"),
                             ([program, self.write("other.c", text.replace("box", "other"))], "0 functions named other"),
                             ([program, self.write("three.c", self.source(box("aes"), "--order", 2))], "depend on the sharing")]:
            self.assertIn(cause, self.run_command(*command, *words, status=2).stderr)

    def test_long_each_processor_compiler_and_level(self):
        texts = {(name, str(words)): self.source(box(name), *words) for name,
                 words in [("aes", ["--order", 1]), ("present", ["--order", 2]), ("prince", [])]}
        for processor in PROCESSORS:
            for compiler in ("gcc",) if processor == "rv32e" else ("gcc", "clang"):  # clang knows RV32E only from version 18.
                target = {"processor": processor, "compiler": compiler}
                self.assertGreater(self.traced(box("aes"), next(iter(texts.values())), "-O2", "-Dbox_NO_CLEARING", **target).leaks, 0)
                for flags in ("-O0", "-O1", "-O2", "-O3", "-Os", "-Oz", "-O2 -flto"):
                    for (name, words), text in texts.items():
                        if (processor, compiler, name) == ("m55", "clang", "prince") and flags not in ("-O0", "-O1"):
                            continue  # clang wipes words with vector stores here, which Unicorn cannot run.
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
