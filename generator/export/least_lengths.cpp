#include "export/least_lengths.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "export/embedded.hpp"
#include "power/shorten/exhaustive.hpp"

namespace quadinv::exports {
namespace {

/// The word that follows the label, without the punctuation after it.
std::string word_after(const std::string& text, const std::string& label) {
  const std::size_t at = std::min(text.find(label), text.size()) + label.size();
  return at > text.size() ? "" : text.substr(at, text.find_first_of(" ,:;", at) - at);
}

}  // namespace

LeastLengths::LeastLengths() {
  for (const std::string& line : split_at(embedded("certificates/shortest.csv"), '\n')) {
    const std::vector<std::string> cells = split_at(line, ',');  // file, n, degree, steps, hash
    if (line.starts_with("sboxes/")) sboxes_[cells[4]] = from_decimal(cells[3]);
    if (!line.starts_with("short/")) continue;
    const auto n = unsigned(std::stoul(cells[1]));
    powers_[{n, std::stoul(cells[2]), mersenne_number(n) - 1}] = from_decimal(cells[3]);
  }
}

void LeastLengths::add_verdicts(const std::string& lines) {
  bool has_verdict = false;
  for (const std::string& line : split_at(lines, '\n')) {
    const std::size_t after_name = line.rfind("\": ");
    if (!line.starts_with("OK ") || after_name == line.npos) continue;
    const std::string statement = line.substr(after_name + 2);
    const std::string degree = word_after(statement, " maps of degree at most ");
    if (!contains(statement, "; shortest among") || !is_one_of(degree, "2 3")) continue;
    const std::string n = word_after(statement, " n = ");
    const std::string target = word_after(statement, " target ");
    const std::string steps = word_after(statement, n.empty() ? " length " : " decomposed in ");
    if (is_number(steps) && n.empty()) {
      sboxes_[degree + word_after(statement, " SHA-256 ")] = from_decimal(steps);
    } else if (is_number(steps) && is_number(n) && from_decimal(n) > 1 &&
               from_decimal(n) <= max_n &&
               is_number(target.substr(target.starts_with('-') ? 1 : 0))) {
      const Integer unit = mod(from_decimal(target), mersenne_number(std::stoul(n)));
      powers_[{std::stoul(n), std::stoul(degree), unit}] = from_decimal(steps);
    } else {
      throw Rejection("has a damaged line: " + quote(line, 200));
    }
    has_verdict = true;
  }
  if (!has_verdict) throw Rejection("has no line in which verify-shortest says OK");
}

std::optional<Integer> LeastLengths::proved(const Certificate& certificate) const {
  const unsigned n = certificate.n;
  const auto found =
      powers_.find({n, certificate.degree, mod(certificate.target, mersenne_number(n))});
  if (found == powers_.end()) return std::nullopt;
  if (certificate.impossibility || length(certificate.terms) < found->second)
    throw Rejection("a line of --shortest is false: the certificate for n = " + std::to_string(n) +
                    " refutes it");
  return found->second;
}

std::optional<Integer> LeastLengths::proved(const SboxCertificate& certificate) const {
  const std::string json = to_json(certificate);
  for (const std::string& key : {json.substr(json.rfind('"') - 64, 64),
                                 std::to_string(certificate.degree) + certificate.table_digest()})
    if (sboxes_.contains(key)) return sboxes_.at(key);
  return std::nullopt;
}

std::optional<Integer> LeastLengths::searched(const Certificate& certificate) {
  const unsigned n = certificate.n;
  if (std::exchange(last_n_, n) != n) chains_.clear();
  if (n <= max_all_classes_n) {
    const ShortestChains& chains =
        chains_.try_emplace(certificate.degree, n, certificate.degree).first->second;
    return length(chains.chain_for(certificate.target).value());
  }
  Problem problem;
  problem.n = n;
  problem.target = certificate.target;
  problem.degree = certificate.degree;
  problem.to_beat = certificate.terms;
  const Outcome outcome = quick_search(problem);
  const auto* terms = std::get_if<Decomposition>(&outcome);
  return terms == nullptr ? std::nullopt : std::optional(length(*terms));
}

}  // namespace quadinv::exports
