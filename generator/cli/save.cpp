// generate save FILE: writes standard input as -o writes a certificate.
#include "cli/commands.hpp"
#include "cli/output.hpp"

namespace quadinv {
namespace {

struct SaveOptions {
  std::string file;
  bool no_backup = false;
};

int run_save(const SaveOptions& options) {
  const std::string content = read_bytes("-");
  if (content.empty()) throw UsageError("standard input is empty, so nothing is saved");
  prepare_file(options.file);
  save_and_tell(options.file, content, options.no_backup);
  return 0;
}

}  // namespace

void define_save(Command command) {
  SaveOptions& options =
      command.define("Write standard input to a file, as safely as -o does", run_save,
                     R"(Examples:
  generate export --to steps n37.json | generate save steps.txt)");
  command.text("FILE", &options.file, "", "The file to write");
  command.require("FILE");
  add_no_backup(command, options.no_backup);
}

}  // namespace quadinv
