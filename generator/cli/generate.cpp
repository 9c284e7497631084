// generate N...: certificates to standard output or to a folder.
#include <iostream>
#include <sstream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "cli/batch.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "power/certificate/reader.hpp"
#include "power/certificate/writer.hpp"
#include "power/methods/methods.hpp"
#include "power/request/lists.hpp"
#include "power/request/resume.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {
namespace fs = std::filesystem;

Request to_request(const GenerateOptions& options) {
  const std::string& method = options.method;
  const Method* shortening = find_method(method, true);
  if (!method.empty() && shortening == nullptr && find_method(method, false) == nullptr)
    throw UsageError("--method: " + quote(method, 60) + " is not one of " + method_names());
  if (options.shortest && !method.empty() && shortening == nullptr)
    throw UsageError("--method " + method +
                     " does not look for short decompositions: drop --short");
  return {Target(options.target),
          options.degree,
          options.bases ? parse_bases(*options.bases) : std::vector<Base>{},
          method,
          options.shortest || (shortening != nullptr && shortening->search != Search::none),
          options.effort,
          options.log_bits};
}

/// The certificate in the file, if it is valid and the request allows it.
std::optional<Certificate> stored_answer(const fs::path& file, const Problem& problem,
                                         const Request& request) try {
  if (!fs::is_regular_file(file)) return std::nullopt;
  Certificate stored = read_certificate(read_bytes(file));
  if (!fits(stored, problem, request)) return std::nullopt;
  return stored;
} catch (const std::runtime_error&) {
  return std::nullopt;
}

std::string estimate_for(unsigned n, const Request& request, Factoriser& factoriser) {
  if (n > max_short_n) return "";
  Problem problem = pose(n, request);
  problem.factors = factoriser.known(n);
  const unsigned estimate = estimated_length(problem);
  return estimate == 0 ? ""
                       : "; a count of products gives the estimate " + std::to_string(estimate);
}

/// A stored answer stays if it is shorter, or as short and proved so.
bool stays(const Certificate& stored, const Certificate& found) {
  const auto rank = [](const Certificate& one) {
    return std::pair(length(one.terms), !is_optimal(one));
  };
  return stored == found || rank(stored) < rank(found);
}

/// What the user should know of a result, beyond the certificate.
std::string remarks(const Certificate& certificate, const Request& request,
                    Factoriser& factoriser) {
  const std::string head = "n = " + std::to_string(certificate.n) + ": ";
  std::string text;
  if (certificate.is_impossibility()) {
    text = head + "no decomposition into quadratics exists, as the modulus " +
           std::to_string(certificate.modulus) + " shows\n";
  } else if (request.shortest) {
    text = head + approximate(length(certificate.terms)) + " steps, ";
    const Method* method = find_method(unrestricted_label(certificate.method), true);
    if (is_optimal(certificate)) {
      text += "optimal" + std::string(reported_only) + "\n";
    } else if (method != nullptr && method->search == Search::exact && !request.bases.empty()) {
      text += "optimal for these bases" + std::string(reported_only) + "\n";
    } else if (method != nullptr) {
      text += "the shortest found (" + certificate.method + ")" +
              estimate_for(certificate.n, request, factoriser) + "\n";
    } else {
      text += "not shortened: the search is past its budget; --explain says why" +
              estimate_for(certificate.n, request, factoriser) + "\n";
    }
  }
  if (work(certificate) > max_work) text += head + "this certificate needs verify --unlimited\n";
  return text;
}

}  // namespace

int run_generate(const GenerateOptions& options) {
  const std::vector<unsigned> dimensions = options.range.dimensions();
  const Request request = to_request(options);
  Request by_any_method = request;
  by_any_method.method.clear();
  if (!options.folder && dimensions.size() > 1)
    throw UsageError("several n need a folder: add -o DIR");
  Factoriser factoriser(options.factors.sources());
  std::optional<Destination> destination;
  if (options.folder) destination.emplace(*options.folder, dimensions.size());

  const auto machine = std::make_shared<Machine>(options.range.threads(), options.megabytes);
  std::size_t written = 0;
  std::size_t kept = 0;
  std::vector<unsigned> failed;
  const auto job = [&](unsigned n, const Progress& progress) -> Finish {
    const fs::path file = destination ? destination->file_for(file_stem(n)) : fs::path();
    std::ostringstream working;
    try {
      Problem problem = pose(n, request);
      std::optional<Certificate> stored;
      if (options.resume) stored = stored_answer(file, problem, request);
      if (stored && settles(*stored, problem, request)) return [&] { ++kept; };
      if (options.keep_shorter) stored = stored_answer(file, problem, by_any_method);
      problem.progress = progress;
      problem.machine = machine;
      if (options.explain) problem.explain = &(working << "n = " << n << '\n');
      const Certificate certificate = solve(std::move(problem), request, factoriser);
      if (stored && stays(*stored, certificate)) {
        return [&, notes = working.str() +
                           (options.resume ? "" : remarks(*stored, request, factoriser))] {
          std::cerr << notes;
          ++kept;
        };
      }
      return [&, file, json = to_json(certificate),
              notes = working.str() + remarks(certificate, request, factoriser)] {
        std::cerr << notes;
        if (options.folder) save_and_tell(file, json, options.no_backup);
        if (!options.folder) std::cout << json;
        ++written;
      };
    } catch (const std::exception& error) {
      return [&, n, notes = working.str(), reason = printable(error.what())] {
        std::cerr << notes << "generate: n = " << n << ": " << reason << '\n';
        failed.push_back(n);
      };
    }
  };
  run_batch(dimensions, options.range.threads(), options.range.shows_progress(), job);

  std::ranges::sort(failed);
  if (options.folder) {
    std::cout << written << " written to " << quote(*options.folder) << ", ";
    if (options.resume || options.keep_shorter) std::cout << kept << " kept, ";
    std::cout << failed.size() << " failed"
              << (failed.empty() ? "" : ": " + format_dimensions(failed)) << '\n';
  }
  return failed.empty() ? 0 : 1;
}

}  // namespace quadinv
