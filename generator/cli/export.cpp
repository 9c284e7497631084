// generate export --to FORMAT FILE...: prints certificates that hold, or else none of them.
#include <filesystem>
#include <iostream>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "export/format_table.hpp"
#include "masking/prices.hpp"
#include "masking/threshold/plan.hpp"
#include "power/certificate/reader.hpp"

namespace quadinv {
namespace {
using namespace exports;

struct ExportOptions {
  std::string format;
  std::vector<std::string> files;
  std::optional<std::string> bit_cost;
  std::vector<std::string> verdict_files;
  bool explain = false;
  Job job;  // The other options go straight into the job.
};

/// The formats that take all of `wanted`, as in "masked or testbench".
std::string formats_taking(unsigned wanted, std::string_view before_last) {
  std::string names;
  for (const Format& format : formats)
    if ((format.takes & wanted) == wanted)
      names.append(names.empty() ? "" : ", ").append(format.name);
  return names.replace(names.rfind(", "), 2, before_last);
}

void expect_options_to_fit(const ExportOptions& options, const Format& format) {
  const Job& job = options.job;
  const auto expect = [&](bool is_given, Takes kind, const std::string& subject,
                          const std::string& advice = "") {
    if (is_given && (format.takes & kind) == 0)
      throw UsageError(subject + " for --to " + formats_taking(kind, " or ") + advice);
  };
  expect(job.polynomial.has_value(), naming, "--polynomial is");
  expect(!options.verdict_files.empty(), verdicts, "--shortest is");
  expect(job.name.has_value(), naming, "--name is");
  expect(job.masking.shares != 0, sharing, "--shares is");
  expect(job.masking.order != 0, sharing, "--order is");
  if (job.masking.order != 0 && job.masking.shares != 0)
    throw UsageError(
        "--shares is for a threshold implementation; --order D always takes D + 1 shares");
  if (job.masking.order == 0 && (options.bit_cost || job.masking.latency || options.explain))
    throw UsageError("--bit-cost, --latency and --explain need --order");
  if (job.masking.order == 0 && (job.masking.depth || job.matchi))
    throw UsageError("--depth and --matchi need --order");
  expect(job.masking.depth || job.matchi, controls, "--depth and --matchi are for hardware, so");
  expect(
      job.masking.enable || job.masking.inverse, controls, "--enable and --inverse are",
      job.masking.inverse ? "; to decrypt, export the certificate of generate sbox --inverse" : "");
}

/// "short/n0037.json". The rest of a path is not for publishing.
std::string short_name(const std::filesystem::path& file) {
  return (file.parent_path().filename() / file.filename()).lexically_normal().string();
}

long in_hundredths(const std::string& price) {
  const std::size_t point = std::min(price.find('.'), price.size());
  const std::string whole = price.substr(0, point);
  const std::string cents = point == price.size() ? "0" : price.substr(point + 1);
  if (!is_number(whole) || whole.size() > 6 || !is_number(cents))
    throw UsageError("--bit-cost: " + quote(price, 60) +
                     " is not a number like 39 or 12.5, below a million");
  return std::stol(whole + (cents + "0").substr(0, 2));
}

/// A folder stands for the *.json directly in it, as for `verify`: sorted, and none that is hidden.
std::vector<std::string> expand_folders(const std::vector<std::string>& names) {
  std::vector<std::string> files;
  for (const std::string& name : names) {
    std::error_code error;
    if (name == "-" || !std::filesystem::is_directory(name, error)) {
      files.push_back(name);
      continue;
    }
    std::set<std::string> inside;
    for (const auto& entry : std::filesystem::directory_iterator(name, error))
      if (entry.path().extension() == ".json" && !entry.path().filename().string().starts_with('.'))
        inside.insert(entry.path().string());
    if (inside.empty())
      throw UsageError("cannot read " + quote(name) + ": " +
                       (error ? error.message() : "it is a folder with no *.json"));
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

/// Reads the certificates into the job. Returns false if any file is refused, and names each such
/// file on standard error.
bool read_claims(Job& job, const std::vector<std::string>& names, const Format& format) {
  const auto expect = [&](Takes kind, const std::string& what) {
    if ((format.takes & kind) == 0)
      throw Rejection("--to " + std::string(format.name) + " cannot show " + what +
                      "; these can: " + formats_taking(kind, ", "));
  };
  const std::vector<std::string> files = expand_folders(names);
  for (const std::string& file : files) try {
      const std::string bytes = read_bytes(file);
      std::size_t place = job.sources.size();
      if (std::optional<AllPowers> claim = read_all_powers(bytes)) {
        expect(all_powers, "the claim all-powers");
        job.all_powers.push_back(std::move(*claim));
      } else if (auto other = read_any_certificate(bytes);
                 auto* power = std::get_if<Certificate>(&other)) {
        place = job.powers.size();
        job.powers.push_back(std::move(*power));
      } else {
        expect(sboxes, "an S-box");
        place -= job.all_powers.size();
        job.sboxes.push_back(std::get<SboxCertificate>(std::move(other)));
      }
      job.sources.insert(job.sources.begin() + long(place), short_name(file));
    } catch (const Rejection& error) {
      std::cerr << "generate: " << quote(file) << " is refused: " << error.what() << '\n';
    }
  return job.sources.size() == files.size();
}

int print_export(const ExportOptions& options) {
  const Format* format = std::ranges::find(formats, options.format, &Format::name);
  if (format == std::end(formats))
    throw UsageError("--to: " + quote(options.format, 60) + " is not one of " +
                     formats_taking(nothing_more, ", "));
  expect_options_to_fit(options, *format);

  Job job = options.job;
  if (options.bit_cost) job.masking.fresh_bit_price = in_hundredths(*options.bit_cost);
  if (options.explain) job.masking.explain = &std::cerr;
  for (const std::string& file : options.verdict_files) try {
      job.least_lengths.add_verdicts(decode_text(read_bytes(file)));
    } catch (const Rejection& error) {
      throw UsageError("--shortest " + quote(file) + " " + error.what());
    }
  if (!read_claims(job, options.files, *format)) return 1;
  if (job.polynomial && job.powers.empty())
    throw UsageError("--polynomial is for power maps; an S-box needs no field");
  try {
    std::cout << format->write(job);
  } catch (const Rejection& error) {
    std::cerr << "generate: " << error.what() << '\n';
    return 1;
  }
  return 0;
}

int run_export(const ExportOptions& options) {
  const auto fail = [&] {
    for (const auto& [name, script] : failing_scripts)
      if (name == options.format) std::cout << script << std::flush;
  };
  try {
    const int status = print_export(options);
    if (status != 0) fail();
    return status;
  } catch (const std::exception&) {
    fail();
    throw;
  }
}

}  // namespace

void define_export(Command command) {
  ExportOptions& options = command.define("Print certificates in another form", run_export,
                                          R"(Examples:
  generate export --to latex certificates/table1/*.json > table.tex
  generate 8 --short | generate export --to c --polynomial 0x11b -
  generate export --to verilog --name aes_sbox aes.json > aes_sbox.v
  generate sbox skinny8.c | generate export --to masked --name skinny - > skinny.v
  generate export --to masked --order 2 --name aes_sbox aes.json > aes_sbox.v
  generate export --to masked-c --order 1 --name aes_sbox aes.json > aes_sbox.c

check-masked judges masked C, and masked Verilog before or after synthesis.)");
  masking::Options& masked = options.job.masking;
  const std::string for_hardware = "For " + formats_taking(controls, " and ");
  command.text("--to", &options.format, "FORMAT", formats_taking(nothing_more, ", "));
  command.text("FILE", &options.files, "", "Certificates, or folders of them; - is standard input");
  for (const char* name : {"--to", "FILE"}) command.require(name);
  command.text("--shortest", &options.verdict_files, "FILE",
               "For the tables and html: what verify-shortest printed; may be repeated");
  command.one_value_each_time("--shortest");
  command.text("--polynomial", &options.job.polynomial, "P",
               "For C and Verilog: the field's modulus, as 0x11b or x^8+x^4+x^3+x+1");
  command.text("--name", &options.job.name, "NAME",
               "For Verilog, masked C, and C of an S-box: the module or function");
  command.number("--shares", &masked.shares, "S", 1, masking::threshold::max_shares,
                 "For the masked formats (default: the fewest that work)");
  command.number("--order", &masked.order, "D", 1, masking::max_order,
                 "For the masked formats: resist D probes, with D + 1 shares and fresh bits");
  command.text("--bit-cost", &options.bit_cost, "GE",
               "With --order: the price of a fresh bit, in gate equivalents (default: " +
                   std::to_string(masking::Prices().fresh_bit / 100) +
                   "), or for masked-c of a fresh word, in instructions (default: " +
                   std::to_string(masking::software_prices(2).fresh_bit / 100) + ")");
  command.number("--latency", &masked.latency, "K", 0, 1000,
                 "With --order: at most this many cycles");
  command.number("--depth", &masked.depth, "K", 0, 1000,
                 "With --order: at most this many gates on a path");
  command.flag("--enable", masked.enable, for_hardware + ": an input en that stalls");
  command.flag("--inverse", masked.inverse, for_hardware + ": an input that selects the inverse");
  command.flag("--matchi", options.job.matchi,
               "With --order: also a module NAME_matchi, for MATCHI");
  command.flag("--explain", options.explain, "With --order: list the candidates on standard error");
  add_jobs(command, masked.jobs);
}

}  // namespace quadinv
