// A self-contained Python script, for a reviewer who trusts neither of our programs. Its
// functions are those of checkers/check.py.
#include "export/embedded.hpp"
#include "export/format_table.hpp"
#include "export/notation.hpp"

namespace quadinv::exports {
namespace {

constexpr std::string_view python_program = R"({{claims}}

verdicts = []


def reported(check: Any) -> Any:
    def run(*arguments: Any) -> None:
        try:
            print("OK  ", check(*arguments))
            verdicts.append(True)
        except ValueError as error:
            print("FAIL", f"n = {arguments[0]}: {error}")
            verdicts.append(False)
    return run


decomposition, impossible, impossible_by_symbol, all_powers, sbox = map(
    reported, (decomposition, impossible, impossible_by_symbol, all_powers, sbox))

{{calls}}
print(sum(verdicts), "of", len(verdicts), "claims hold")
sys.exit(0 if all(verdicts) else 1)
)";

constexpr std::string_view python_sbox = R"(sbox({{n}}, {{degree}},
  [{{table}}], [
{{steps}}])
)";

}  // namespace

std::string write_python(const Job& job) {
  std::string calls;
  for (const Certificate& certificate : job.powers) calls += call_of(certificate, "\n  ") + "\n";
  for (const SboxCertificate& certificate : job.sboxes) {
    std::string table;
    for (const sbox::Word y : certificate.table) table += std::to_string(y) + ", ";
    std::string steps;
    for (const sbox::NormalForm& step : certificate.steps) {
      std::string pairs;
      for (const auto& [mask, coefficient] : step)
        pairs += fill_in("[{{m}}, {{c}}], ",
                         {{"m", std::to_string(mask)}, {"c", std::to_string(coefficient)}});
      steps += fill_in("  [{{pairs}}],\n", {{"pairs", pairs}});
    }
    calls += fill_in(python_sbox, {{"n", std::to_string(certificate.n)},
                                   {"degree", std::to_string(certificate.degree)},
                                   {"table", table},
                                   {"steps", steps}});
  }
  for (const AllPowers& claim : job.all_powers) calls += call_of(claim, "\n  ") + "\n";
  const std::string_view checker = embedded("checkers/check.py");
  return fill_in(
      python_program,
      {{"claims", std::string(checker.substr(0, checker.find("\n\n# Files")))}, {"calls", calls}});
}

}  // namespace quadinv::exports
