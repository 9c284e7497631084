// generate export --to FORMAT FILE...: prints certificates that hold, or nothing at all.
#include <functional>
#include <iostream>

#include "certificate/reader.hpp"
#include "cli/commands.hpp"
#include "export/formats.hpp"
#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv {

int run_export(const ExportOptions& options) {
  const std::map<std::string, std::function<std::string(const Certificates&)>> formats{
      {"latex", to_latex},
      {"text", to_text},
      {"csv", to_csv},
      {"gp", to_gp},
      {"python", to_python},
      {"steps", to_steps},
      {"c", [&](const Certificates& all) { return to_c(all, options.polynomial); }}};
  if (!formats.contains(options.format))
    throw UsageError("--to: " + quote(options.format, 60) +
                     " is not latex, text, csv, gp, python, steps or c");
  if (options.polynomial && options.format != "c") throw UsageError("--polynomial is for --to c");

  Certificates certificates;
  for (const std::string& file : options.files) {
    try {
      certificates.push_back(read_certificate(read_bytes(file)));
    } catch (const Rejection& error) {
      std::cerr << "generate: " << quote(file) << " is refused: " << error.what() << '\n';
    }
  }
  if (certificates.size() < options.files.size()) return 1;
  try {
    std::cout << formats.at(options.format)(certificates);
  } catch (const Rejection& error) {
    std::cerr << "generate: " << error.what() << '\n';
    return 1;
  }
  return 0;
}

}  // namespace quadinv
