// generate N...: certificates to standard output or to a folder.
#include <iostream>
#include <sstream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "cli/results.hpp"
#include "power/certificate/reader.hpp"
#include "power/certificate/writer.hpp"
#include "power/logarithm/unit_group.hpp"
#include "power/methods/methods.hpp"
#include "power/request/resume.hpp"
#include "power/shorten/all_classes.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {
namespace fs = std::filesystem;

struct GenerateOptions : BatchOptions {
  std::string target = "-1";
  std::optional<std::string> target_file;
  std::optional<std::string> bases;
  std::string method;
  unsigned effort = 1;
  unsigned log_bits = max_log_bits;
  unsigned megabytes = Machine::default_megabytes;
  bool shortest = false;
  bool explain = false;
  bool numbered = false;
};

Request to_request(const GenerateOptions& options) {
  const std::string& method = options.method;
  const Method* shortening = find_method(method, true);
  if (!method.empty() && shortening == nullptr && find_method(method, false) == nullptr)
    throw UsageError("--method: " + quote(method, 60) + " is not one of " + method_names());
  if (options.shortest && !method.empty() && shortening == nullptr)
    throw UsageError("--method " + method +
                     " does not look for short decompositions: drop --short");
  return {Target(),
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

/// A stored answer stays unless the new one is shorter, or is as short and known to be optimal.
bool stays(const Certificate& stored, const Certificate& found) {
  const int order = cmp(length(stored.terms), length(found.terms));
  return stored == found || order < 0 || (order == 0 && !is_optimal(found));
}

/// What the user should know of a result, beyond the certificate.
std::string remarks(const std::string& head, const Certificate& certificate, const Request& request,
                    Factoriser& factoriser) {
  std::string text;
  if (certificate.impossibility) {
    text = head + "no decomposition into quadratics exists, as the " +
           (certificate.is_by_symbol() ? "Jacobi symbol over " : "modulus ") +
           certificate.impossibility->modulus.get_str() + " shows\n";
  } else if (request.shortest) {
    text = head + steps_text(length(certificate.terms)) + ", ";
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

/// "n0011-x7". A target that is too long for a file name gives way to the start of its hash.
std::string stem_with_target(const Problem& problem) {
  const std::string digits = problem.target.get_str();
  return file_stem(problem.n) + "-x" +
         (digits.size() <= 100 ? digits : "h" + sha256_hex(digits).substr(0, 16));
}

/// Answers the targets of one n in turn. They share factors, logarithms and, for a small n, a
/// search.
class TargetsOfOneN {
 public:
  struct Run {
    const GenerateOptions& options;
    Request request;
    Factoriser factoriser;
    Results results;
    std::shared_ptr<Machine> machine;
    bool is_all = false;
    bool has_several = false;  // targets for each n
  };

  TargetsOfOneN(Run& run, unsigned n, const Progress& progress, const Deliver& deliver)
      : run_(run), n_(n), progress_(progress), deliver_(deliver), request_(run.request) {
    if (!run.has_several) return;
    known_logarithms_ = std::make_shared<KnownLogarithms>();
    known_products_ = std::make_shared<KnownProducts>();
  }

  /// `number` is the place of the target in the list, from 1.
  void answer(const std::string& text, const Target& target, std::size_t number) {
    const std::string head = "n = " + std::to_string(n_) +
                             (run_.has_several ? ", target " + printable(text.substr(0, 100)) +
                                                     (text.size() > 100 ? "..." : "")
                                               : "");
    const auto deliver = [&](const std::string& outcome, const Finish& finish) {
      const std::string line =
          "n " + std::to_string(n_) + " request " + std::to_string(number) + outcome;
      deliver_([=, numbered = run_.options.numbered] {
        if (numbered) std::cout << line;
        finish();
      });
    };
    std::ostringstream working;
    try {
      request_.target = target;
      Problem problem = pose(n_, request_);
      if (!run_.is_all && !run_.options.numbered && !answered_.insert(problem.target).second)
        return;
      problem.progress = progress_;
      problem.machine = run_.machine;
      problem.known_logarithms = known_logarithms_;
      problem.known_products = known_products_;
      if (run_.options.explain) working << head << '\n';
      deliver("\n", settle(std::move(problem), head + ": ", working));
    } catch (const std::exception& error) {
      ++unanswered_;
      deliver(" failed\n", run_.results.failed(n_, working.str() + "generate: " + head + ": " +
                                                       printable(error.what())));
    }
  }

  void answer_all() {
    const std::vector<unsigned> classes = unit_classes(n_);
    for (const unsigned d : classes) {
      progress_("target " + std::to_string(d));
      answer(std::to_string(d), Target(std::to_string(d)), 1);
    }
    std::string line =
        "n = " + std::to_string(n_) + ": " + std::to_string(classes.size()) + " classes";
    if (impossible_ > 0)
      line += ", of which " + std::to_string(impossible_) + " have no decomposition";
    if (unanswered_ > 0) line += "; " + std::to_string(unanswered_) + " got no certificate";
    if (impossible_ + unanswered_ < classes.size())
      line += "; the longest chain has length " + approximate(most_steps_);
    if (chains_ && longer_ > 0)
      line += "; of the kept chains, --short would shorten " + std::to_string(longer_);
    if (chains_ && longer_ == 0) line += ", and all are optimal" + std::string(reported_only);
    deliver_([line] { std::cerr << line << '\n'; });
  }

 private:
  [[nodiscard]] bool shares_a_search() const {
    return run_.has_several && n_ <= max_all_classes_n && (run_.is_all || request_.shortest) &&
           request_.bases.empty() &&
           is_one_of(request_.method.empty() ? "exhaustive" : request_.method, "exhaustive");
  }

  std::optional<Decomposition> shared_chain(const Problem& problem) {
    if (shares_a_search() && !chains_) chains_.emplace(n_, problem.degree);
    return chains_ ? chains_->chain_for(problem.target) : std::nullopt;
  }

  /// The summary speaks of the certificates that the run leaves, whether they are new or kept.
  void count(const Certificate& certificate) {
    impossible_ += certificate.impossibility ? 1 : 0;
    most_steps_ = std::max(most_steps_, length(certificate.terms));
  }

  Finish keep(const Certificate& stored, const Problem& problem, const std::string& notes) {
    count(stored);
    const std::optional<Decomposition> least = run_.is_all ? shared_chain(problem) : std::nullopt;
    longer_ += least && length(*least) < length(stored.terms) ? 1 : 0;
    return run_.results.kept(notes);
  }

  Certificate find(Problem problem) {
    std::optional<Decomposition> chain = shared_chain(problem);
    if (!chain) return solve(std::move(problem), request_, run_.factoriser);
    Certificate certificate = certify(n_, problem.target, "exhaustive", std::move(*chain));
    check_claim(certificate);
    return certificate;
  }

  Finish settle(Problem problem, const std::string& head, std::ostringstream& working) {
    const GenerateOptions& options = run_.options;
    const fs::path file =
        run_.results.file_for(run_.has_several ? stem_with_target(problem) : file_stem(n_));
    std::optional<Certificate> stored;
    if (options.resume) stored = stored_answer(file, problem, request_);
    if (stored && settles(*stored, problem, request_)) return keep(*stored, problem, "");
    Request by_any_method = request_;
    by_any_method.method.clear();
    if (options.keep_shorter) stored = stored_answer(file, problem, by_any_method);
    if (options.explain) problem.explain = &working;
    const Certificate found = find(problem);
    const bool is_kept = stored && stays(*stored, found);
    if (!run_.is_all && !(is_kept && options.resume))
      working << (is_kept && length(stored->terms) < length(found.terms)
                      ? head + steps_text(length(stored->terms)) + ", kept; this run found " +
                            steps_text(length(found.terms)) + "\n"
                      : remarks(head, found, request_, run_.factoriser));
    if (is_kept) return keep(*stored, problem, working.str());
    count(found);
    return run_.results.written(file, to_json(found), working.str());
  }

  Run& run_;
  unsigned n_;
  const Progress& progress_;
  const Deliver& deliver_;
  Request request_;
  std::shared_ptr<KnownLogarithms> known_logarithms_;
  std::shared_ptr<KnownProducts> known_products_;
  std::optional<ShortestChains> chains_;
  std::set<Integer> answered_;
  std::size_t impossible_ = 0;
  std::size_t unanswered_ = 0;
  std::size_t longer_ = 0;  // kept chains that are not the shortest
  Integer most_steps_ = 0;
};

/// The targets of a file, which has one or several on each line, as a list with commas.
std::string target_list(const std::string& file) try {
  std::string list;
  for (std::string line : split_at(decode_text(read_bytes(file)), '\n')) {
    line.erase(line.find_last_not_of(" \t,") + 1);
    if (!line.empty()) list.append(list.empty() ? "" : ",").append(line);
  }
  if (list.empty()) throw Rejection("holds no target");
  return list;
} catch (const Rejection& error) {
  throw UsageError("--targets " + quote(file) + " " + error.what());
}

int run_generate(const GenerateOptions& options) {
  const std::vector<unsigned> dimensions = options.range.dimensions();
  const std::string list = options.target_file ? target_list(*options.target_file) : options.target;
  const bool is_all = is_one_of(list, "all");
  if (is_all && !dimensions.empty() && dimensions.back() > max_all_classes_n)
    throw UsageError("--target all: past n = " + std::to_string(max_all_classes_n) +
                     " the classes exceed the limit of a million; generate all-powers settles them "
                     "in one certificate");
  const std::vector<std::string> texts = is_all ? std::vector<std::string>() : split_targets(list);
  const std::vector<Target> targets(texts.begin(), texts.end());
  const bool has_several = targets.size() != 1;
  TargetsOfOneN::Run run{
      options,
      to_request(options),
      Factoriser(options.factors.sources()),
      Results(options, dimensions.size() * (is_all ? 2 : targets.size())),
      std::make_shared<Machine>(thread_count(options.range.jobs), options.megabytes),
      is_all,
      has_several};
  run_batch(dimensions, options.range.jobs, options.range.progress,
            [&](unsigned n, const Progress& progress, const Deliver& deliver) {
              TargetsOfOneN one(run, n, progress, deliver);
              if (is_all) one.answer_all();
              for (std::size_t i = 0; i < targets.size(); ++i)
                one.answer(texts[i], targets[i], i + 1);
            });
  return run.results.conclude();
}

}  // namespace

void define_generate(Command command) {
  GenerateOptions& options = command.define(
      "Write a power map of GF(2^n), by default the inverse, as a composition of quadratic\n"
      "(or cubic) power maps, and certify it.",
      run_generate,
      R"(Examples:
  generate 37 --explain
  generate 33..249 --odd -o out
  generate 127 --short
  generate 13 --target kasami:3 --short
  generate 8..12 --target all --short -o out

Other programs check what it writes: verify a certificate, verify-shortest a proof, and
check-masked a masked netlist.

Exit status: 0 every n got a certificate, 1 some did not, 2 wrong usage or I/O error.)");
  options.add_to(command);
  command.flag("--keep-shorter", options.keep_shorter,
               "Search again, but keep a shorter answer that DIR has");
  command.needs("--keep-shorter", "--output");
  command.text("--target", &options.target, "D",
               "-1 (default), 57, 2^n-2, 1/3, gold:K, kasami:K, welch, niho, dobbertin; a list of "
               "those; or all");
  command.text("--targets", &options.target_file, "FILE",
               "The same, one on each line; - is standard input");
  command.excludes("--targets", "--target");
  command.flag("--numbered", options.numbered,
               "With --stream: a line before each answer says which request it is for");
  command.needs("--numbered", "--stream");
  command.number("--degree", &options.degree, "2|3", 2, 3,
                 "Highest degree (default: 2, or 3 where 4 divides n)");
  command.text("--bases", &options.bases, "5,13", "Only these: a for 2^a+1, a:b for 2^a+2^b+1");
  command.text("--method", &options.method, "NAME", method_names());
  command.flag("--short", options.shortest, "Look for the fewest steps");
  add_effort(command, options.effort, "Rounds of that search");
  command.size("--memory", options.megabytes, Machine::least_megabytes,
               "Cap for the searches of all n together");
  command.flag("--explain", options.explain, "Show the working on standard error");
  options.factors.add_to(command);
  options.factors.add_budget_to(command);
  command.number(
      "--log-bits", &options.log_bits, "K", 0, max_log_bits,
      "Largest prime for index calculus (default: " + std::to_string(max_log_bits) + " bits)");
}

}  // namespace quadinv
