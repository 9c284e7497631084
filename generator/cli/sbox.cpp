// generate sbox FILE: a table becomes a certificate.
#include <iostream>
#include <sstream>

#include "base/error.hpp"
#include "cli/batch.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "import/table/reader.hpp"
#include "masking/threshold/sparse_chain.hpp"
#include "sbox/decompose.hpp"
#include "sbox/methods.hpp"

namespace quadinv {
namespace {
namespace fs = std::filesystem;

struct SboxOptions {
  std::string file;
  std::optional<std::string> folder;
  std::optional<std::string> name;
  std::string method;
  unsigned degree = 0;
  bool explain = false;
  bool progress = false;
  bool no_backup = false;
  unsigned effort = 1;
  unsigned jobs = 0;  // 0 for one on each core
  std::vector<std::string> rounds{};
  ToolLimits tool_limits{};
  bool inverse = false;
};

/// The input's name, and the table's too if the file has several.
fs::path output_path(const SboxOptions& options, const std::string& choice) {
  std::string stem = options.file == "-" ? "sbox" : fs::path(options.file).stem().string();
  if (!choice.empty()) stem += '-';
  for (const char c : choice.substr(0, 60))
    if (c != ']') stem += is_letter(c) || is_digit(c) ? c : '_';
  if (options.inverse) stem += "-inverse";
  fs::path path = Destination(*options.folder, 1).file_for(stem);
  expect_other_file(path, options.file);
  return path;
}

std::string sbox_method_names() {
  std::string names;
  for (const sbox::Method& method : sbox::methods())
    names.append(names.empty() ? "" : ", ").append(method.name);
  return names;
}

/// The word as a shell must be given it.
std::string for_shell(const std::string& word) {
  if (std::ranges::all_of(word, [](char c) { return is_in_name(c) || contains("./-", c); }))
    return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return printable(quoted) + "'";
}

void list_tables(const imports::table::OpenChoice& choice, const std::string& file) {
  const std::string path = file.size() > 1 && file[0] == '-' ? "./" + file : file;
  for (const auto& [description, name] : choice.tables) {
    std::cerr << "  " << printable(description) << '\n';
    if (!name.empty())
      std::cerr << "       generate sbox " << for_shell(path) << " --name " << for_shell(name)
                << '\n';
  }
}

int run_sbox(const SboxOptions& options) {
  if (!options.method.empty() &&
      std::ranges::count(sbox::methods(), options.method, &sbox::Method::name) == 0)
    throw UsageError("--method: " + quote(options.method, 60) + " is not one of " +
                     sbox_method_names());
  const auto refuse = [](const std::string& file, const std::string& reason) {
    std::cerr << "generate: " << quote(file) << ": " << printable(reason) << '\n';
    return 1;
  };
  imports::table::ReadTable read;
  try {
    read = imports::table::read_table(read_bytes(options.file), options.name, options.tool_limits);
  } catch (const imports::table::OpenChoice& choice) {
    refuse(options.file, choice.what() + std::string(":"));
    list_tables(choice, options.file);
    return choice.is_usage ? 2 : 1;
  } catch (const Rejection& error) {
    return refuse(options.file, error.what());
  }
  std::cerr << read.account << ".\n";
  sbox::Options asked{options.degree, options.method};
  asked.choose = masking::threshold::cheapest_to_mask;
  asked.effort = options.effort;
  asked.threads = thread_count(options.jobs);
  for (const std::string& file : options.rounds) try {
      for (const sbox::Table& round :
           imports::table::read_tables(read_bytes(file), options.tool_limits))
        asked.rounds.push_back(round);
    } catch (const Rejection& error) {
      return refuse(file, error.what());
    }
  if (options.inverse) {
    std::cerr << "Taking its inverse.\n";
    read.table = sbox::inverse(read.table);
    std::ranges::reverse(asked.rounds);
    for (sbox::Table& round : asked.rounds) round = sbox::inverse(round);
  }
  const fs::path path = options.folder ? output_path(options, read.choice) : fs::path();
  for (const std::string& file : options.rounds) expect_other_file(path, file);

  std::ostringstream working;
  if (options.explain) asked.explain = &working;
  sbox::Answer answer;
  try {
    run_with_progress(sbox::bits_of(read.table), options.progress, [&](const Progress& progress) {
      asked.progress = progress;
      answer = sbox::decompose(read.table, asked);
    });
  } catch (const Rejection& error) {
    std::cerr << working.str();
    return refuse(options.file, error.what());
  }
  std::cerr << working.str() << answer.summary << ".\n";
  const std::string json = to_json(answer.certificate);
  if (options.folder) save_and_tell(path, json, options.no_backup);
  std::cout << (options.folder ? "1 written to " + quote(path.string()) + "\n" : json);
  return 0;
}

}  // namespace

void define_sbox(Command command) {
  SboxOptions& options = command.define("Write any S-box as a chain of low-degree steps", run_sbox,
                                        R"(Bit 0 is the least significant. Examples:
  generate sbox aes.c > aes.json
  generate sbox box.txt --rounds round1.txt round2.txt
  echo c56b90ad3ef84712 | generate sbox - | generate export --to steps -)");
  command.text("FILE", &options.file, "",
               "An array, a printed table, or Verilog or VHDL; - is standard input");
  command.require("FILE");
  command.text("-o,--output", &options.folder, "DIR",
               "Write the certificate here, under the input's name");
  add_no_backup(command, options.no_backup);
  command.text("--name", &options.name, "NAME",
               "The table or module to take, if the file is a program or has several");
  command.number("--degree", &options.degree, "2|3", 2, 3,
                 "Highest degree (default: the least that gives a short chain)");
  command.flag("--inverse", options.inverse, "Take the inverse of the table, as for decryption");
  command.text("--method", &options.method, "NAME", sbox_method_names());
  command.text(
      "--rounds", &options.rounds, "FILE",
      "Files with the tables of the S-box's rounds, in the order in which they are applied");
  add_effort(command, options.effort, "Work for the search by peeling");
  add_jobs(command, options.jobs);
  ToolLimits& limits = options.tool_limits;
  command.number("--tool-seconds", &limits.seconds, "S", 1, 1'000'000,
                 "Time for Yosys or GHDL (default: " + std::to_string(limits.seconds) + ")");
  command.size("--tool-memory", limits.megabytes, 50, "Their memory");
  command.flag("--explain", options.explain, "Show what each method found");
  add_progress(command, options.progress);
}

}  // namespace quadinv
