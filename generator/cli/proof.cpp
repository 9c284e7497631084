// generate proof FILE: writes why no shorter chain exists.
#include <unistd.h>

#include "cli/batch.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "sbox/degree_bound.hpp"

namespace quadinv {
namespace {

/// Runs the work beside a status line, and passes on what it throws.
void with_progress(unsigned n, const ProofOptions& options, Machine& machine,
                   const std::function<void(const Progress&)>& work) {
  std::exception_ptr failure;
  run_batch({n}, 1, shows_progress(options.progress),
            [&](unsigned /*n*/, const Progress& progress) -> Finish {
              const Machine::Seat seat(machine);
              try {
                work(progress);
              } catch (...) {
                failure = std::current_exception();
              }
              return [] {};
            });
  if (failure) std::rethrow_exception(failure);
}

void print(const std::string& piece) {
  if (!std::cout.write(piece.data(), std::ssize(piece)))
    throw UsageError("cannot write to standard output");
}

}  // namespace

int run_proof(const ProofOptions& options) try {
  if (!options.method.empty() && options.method != "tree" && options.method != "meeting")
    throw UsageError("--method: " + quote(options.method, 60) + " is not one of tree, meeting");
  const std::optional<Shard> shard =
      options.shard ? std::optional(parse_shard(*options.shard)) : std::nullopt;
  if (shard && shard->count > optimality::max_parts)
    throw UsageError("--shard: a proof has at most 100000 parts");
  if (shard && options.method == "meeting")
    throw UsageError("--shard: only a tree has parts, not a meeting");
  if (options.output) {
    expect_other_file(*options.output, options.file);
    prepare_file(*options.output);
  }
  const auto claim = read_any_certificate(read_bytes(options.file));
  const auto* power = std::get_if<Certificate>(&claim);
  if (shard && power == nullptr)
    throw UsageError("--shard: an S-box is judged by its degree, and its proof has no parts");
  if (!options.output && !options.estimate && isatty(STDOUT_FILENO) != 0)
    throw UsageError("a proof is not text; pipe it into verify-shortest, or give -o FILE");
  const unsigned n = std::visit([](const auto& certificate) { return certificate.n; }, claim);
  const optimality::Options asked{
      options.method, options.effort,
      std::make_shared<Machine>(thread_count(options.jobs), options.megabytes), shard};
  Factoriser factoriser(options.factors.sources());
  if (options.estimate) {
    std::string lines = "An S-box is judged by its degree, and its proof is a head alone.\n";
    with_progress(n, options, *asked.machine, [&](const Progress& progress) {
      if (power != nullptr) lines = optimality::estimate(*power, asked, factoriser, progress);
    });
    print(lines);
    return 0;
  }
  optimality::Plan plan;
  with_progress(n, options, *asked.machine, [&](const Progress& progress) {
    plan = power != nullptr ? optimality::plan(*power, asked, factoriser, progress)
                            : optimality::plan(std::get<SboxCertificate>(claim));
  });
  std::cerr << "n = " << n << ": writing the proof, " << plan.summary << ".\n";
  if (options.output) {
    std::optional<std::filesystem::path> backup;
    const DeferSignals deferred;  // An interrupt waits until the unfinished file is gone.
    with_progress(n, options, *asked.machine, [&](const Progress& progress) {
      backup = save_in_pieces(
          *options.output, [&](const Sink& sink) { plan.write(sink, progress); },
          !options.no_backup);
    });
    tell_of_backup(*options.output, backup);
  } else {
    std::signal(SIGPIPE, SIG_IGN);
    with_progress(n, options, *asked.machine,
                  [&](const Progress& progress) { plan.write(print, progress); });
  }
  return 0;
} catch (const Rejection& error) {
  std::cerr << "generate: " << quote(options.file) << ": " << printable(error.what()) << '\n';
  return 1;
}

}  // namespace quadinv
