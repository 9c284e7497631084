// The program `generate`. Each of its commands has a file with its options, its help and its body.
#include <csignal>
#include <iostream>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"

using namespace quadinv;

int main(int argc, char** argv) try {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails the write, which cleans up.
  std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, the status of Yosys or GHDL would be lost.
  guard_allocations();
  const int status = Command::run(argc, argv, [](Command program) {
    define_generate(program);
    define_import(program.subcommand("import"));
    define_export(program.subcommand("export"));
    define_survey(program.subcommand("survey"));
    define_all_powers(program.subcommand("all-powers"));
    define_sbox(program.subcommand("sbox"));
    define_proof(program.subcommand("proof"));
    define_save(program.subcommand("save"));
  });
  if (!std::cout.flush()) throw UsageError("cannot write to standard output");
  return status;
} catch (const std::bad_alloc&) {
  exit_for_lack_of_memory();
} catch (const std::exception& error) {
  std::cerr << "generate: " << printable(error.what()) << '\n';
  return 2;
}
