// generate all-powers N...: one certificate for all exponents of each n.
#include "base/limits.hpp"
#include "cli/results.hpp"
#include "power/certificate/reader.hpp"
#include "power/certificate/writer.hpp"
#include "power/request/every_unit.hpp"

namespace quadinv {
namespace {

/// Whether the file is valid, and settles all exponents of this n within the degree.
bool settles_all_powers(const std::filesystem::path& file, unsigned n, unsigned degree) try {
  if (!std::filesystem::is_regular_file(file)) return false;
  const std::string bytes = read_bytes(file);
  if (const std::optional<AllPowers> stored = read_all_powers(bytes))
    return stored->n == n && stored->degree <= degree;
  const Certificate stored = read_certificate(bytes);
  return stored.n == n && stored.impossibility && degree == 2;
} catch (const std::runtime_error&) {
  return false;
}

std::string remarks_on(const AllPowers& claim) {
  return std::string("every power permutation is a composition of ") +
         (claim.degree == 2 ? "quadratics" : "quadratics and cubics") +
         (work(claim) > max_work ? "; this certificate needs verify --unlimited" : "");
}

std::string remarks_on(const Certificate& proof) {
  return "quadratics do not give every power permutation: none of their products is " +
         proof.target.get_str();
}

int run_all_powers(const BatchOptions& options) {
  const std::vector<unsigned> dimensions = options.range.dimensions();
  Factoriser factoriser(options.factors.sources());
  Results results(options, dimensions.size());
  const auto job = [&](unsigned n, const Progress& progress) -> Finish {
    const std::filesystem::path file = results.file_for(file_stem(n));
    const std::string head = "n = " + std::to_string(n) + ": ";
    Problem problem;
    problem.n = n;
    problem.degree = options.degree == 0 ? 3 : options.degree;
    problem.progress = progress;
    if (options.resume && settles_all_powers(file, n, problem.degree)) return results.kept();
    const auto write = [&](const auto& claim) {
      return results.written(file, to_json(claim),
                             dimensions.size() > 1 ? "" : head + remarks_on(claim) + "\n");
    };
    try {
      return std::visit(write, settle_all_powers(problem, factoriser));
    } catch (const Rejection& error) {
      return results.failed(n, "generate: " + head + error.what());
    }
  };
  run_batch(dimensions, options.range.jobs, options.range.progress,
            [&](unsigned n, const Progress& progress, const Deliver& deliver) {
              deliver(job(n, progress));
            });
  return results.conclude();
}

}  // namespace

void define_all_powers(Command command) {
  BatchOptions& options =
      command.define("Certify that every power permutation decomposes", run_all_powers,
                     R"(Examples:
  generate all-powers 2..256 -o out
  generate all-powers 98 --degree 2)");
  options.add_to(command);
  command.number("--degree", &options.degree, "2|3", 2, 3,
                 "Highest degree (default: 3; the least that works is taken)");
  options.factors.add_to(command);
  options.factors.add_budget_to(command);
}

}  // namespace quadinv
