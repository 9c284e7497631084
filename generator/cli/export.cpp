// generate export --to FORMAT FILE...: prints certificates that hold, or nothing at all.
#include <array>
#include <filesystem>
#include <iostream>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "export/claims.hpp"
#include "export/designs.hpp"
#include "export/names.hpp"
#include "masking/mask.hpp"

namespace quadinv {
namespace {

struct Job {
  exports::Claims claims;
  exports::Naming naming;
  masking::Options masking;
  bool matchi = false;

  [[nodiscard]] Pipeline module(const Capacity& capacity) const {
    if (naming.name) expect_verilog_name(*naming.name);
    return only_pipeline(claims, naming, capacity);
  }

  [[nodiscard]] masking::Design plain_hardware() const {
    return masking::unmasked(module({"Verilog", gf2::max_field_bits, 1000}));
  }

  [[nodiscard]] masking::Design masked_hardware() const {
    masking::Design design = mask(module(capacity_of(masking)), masking);
    if (matchi) design.heading.options += " --matchi";
    return design;
  }

  [[nodiscard]] masking::Design masked_software() const {
    if (naming.name) expect_c_name(*naming.name);
    masking::Options options = masking;
    options.for_software = true;
    return mask(only_pipeline(claims, naming, capacity_of(options)), options);
  }
};

struct Format {
  std::string_view name;
  std::string (*write)(const Job&);
  bool takes_sboxes = true;
  bool is_program = false;  // It takes --polynomial and --name.
  bool is_masked = false;   // It takes --shares or --order.
};

constexpr std::array formats{
    Format{"latex", [](const Job& job) { return latex(job.claims); }},
    Format{"text", [](const Job& job) { return to_text(job.claims.powers); }, false},
    Format{"csv", [](const Job& job) { return to_csv(job.claims.powers); }, false},
    Format{"gp", [](const Job& job) { return to_gp(job.claims.powers); }, false},
    Format{"python", [](const Job& job) { return python(job.claims); }},
    Format{"steps", [](const Job& job) { return steps(job.claims); }},
    Format{"c", [](const Job& job) { return c(job.claims, job.naming); }, true, true},
    Format{"verilog", [](const Job& job) { return exports::verilog(job.plain_hardware()); }, true,
           true},
    Format{"masked",
           [](const Job& job) {
             const masking::Design design = job.masked_hardware();
             return exports::verilog(design) + (job.matchi ? exports::matchi_module(design) : "");
           },
           true, true, true},
    Format{"testbench", [](const Job& job) { return exports::testbench(job.masked_hardware()); },
           true, true, true},
    Format{"masked-c", [](const Job& job) { return exports::masked_c(job.masked_software()); },
           true, true, true},
    Format{"coq", [](const Job& job) { return coq(job.claims); }},
    Format{"html", [](const Job& job) { return html(job.claims); }},
};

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

}  // namespace

std::string export_format_names(bool for_sboxes) {
  std::string names;
  for (const Format& format : formats)
    if (format.takes_sboxes || !for_sboxes)
      names.append(names.empty() ? "" : ", ").append(format.name);
  return names;
}

int run_export(const ExportOptions& options) {
  const auto format = std::ranges::find(formats, options.format, &Format::name);
  if (format == formats.end())
    throw UsageError("--to: " + quote(options.format, 60) + " is not one of " +
                     export_format_names(false));
  if (options.polynomial && !format->is_program)
    throw UsageError("--polynomial is for --to c, verilog, masked, testbench or masked-c");
  if (options.name && !format->is_program)
    throw UsageError("--name is for --to c, verilog, masked, testbench or masked-c");
  if (options.shares != 0 && !format->is_masked)
    throw UsageError("--shares is for --to masked, testbench or masked-c");
  if (options.order != 0 && !format->is_masked)
    throw UsageError("--order is for --to masked, testbench or masked-c");
  if (options.order != 0 && options.shares != 0)
    throw UsageError(
        "--shares is for a threshold implementation; --order D always takes D + 1 shares");
  if (options.order == 0 && (options.bit_cost || options.latency || options.explain))
    throw UsageError("--bit-cost, --latency and --explain need --order");
  if (options.order == 0 && (options.depth || options.matchi))
    throw UsageError("--depth and --matchi need --order");
  if (options.format == "masked-c" && (options.depth || options.matchi))
    throw UsageError("--depth and --matchi are for hardware");
  if ((options.enable || options.inverse) && (!format->is_masked || options.format == "masked-c"))
    throw UsageError("--enable and --inverse are for --to masked or testbench");

  Job job{{}, {options.name, options.polynomial}, {options.order, options.shares}};
  if (options.bit_cost) job.masking.fresh_bit_price = in_hundredths(*options.bit_cost);
  job.masking.latency = options.latency;
  job.masking.explain = options.explain ? &std::cerr : nullptr;
  job.masking.jobs = options.jobs;
  job.masking.depth = options.depth;
  job.masking.enable = options.enable;
  job.masking.inverse = options.inverse;
  job.matchi = options.matchi;
  exports::Claims& claims = job.claims;
  const std::vector<std::string> files = expand_folders(options.files);
  for (const std::string& file : files) {
    try {
      auto claim = read_any_certificate(read_bytes(file));
      if (auto* power = std::get_if<Certificate>(&claim)) {
        claims.sources.insert(claims.sources.begin() + std::ssize(claims.powers), short_name(file));
        claims.powers.push_back(std::move(*power));
      } else if (format->takes_sboxes) {
        claims.sources.push_back(short_name(file));
        claims.sboxes.push_back(std::get<SboxCertificate>(std::move(claim)));
      } else {
        throw Rejection("--to " + options.format +
                        " cannot show an S-box; these can: " + export_format_names(true));
      }
    } catch (const Rejection& error) {
      std::cerr << "generate: " << quote(file) << " is refused: " << error.what() << '\n';
    }
  }
  if (claims.powers.size() + claims.sboxes.size() < files.size()) return 1;
  if (options.polynomial && claims.powers.empty())
    throw UsageError("--polynomial is for power maps; an S-box needs no field");
  try {
    std::cout << format->write(job);
  } catch (const Rejection& error) {
    std::cerr << "generate: " << error.what() << '\n';
    return 1;
  }
  return 0;
}

}  // namespace quadinv
