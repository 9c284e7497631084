#include "power/survey/report.hpp"

#include <functional>
#include <iomanip>
#include <sstream>

#include "power/request/lists.hpp"

namespace quadinv {
namespace {

using Test = std::function<bool(const Findings&)>;

const char* yes_no(bool value) { return value ? "yes" : "no"; }

bool is_below_bound(const Findings& f) {
  return f.evidence && double(f.evidence->omega) < f.omega_bound();
}

/// "label: count", with the n themselves if they are wanted or few.
void tally(std::ostream& out, const std::vector<Findings>& all, const std::string& label,
           const Test& test, std::size_t most_listed = 30) {
  std::vector<unsigned> matches;
  for (const Findings& f : all)
    if (test(f)) matches.push_back(f.n);
  out << "  " << label << ": " << matches.size();
  if (!matches.empty() && matches.size() <= most_listed)
    out << " (" << format_dimensions(matches) << ')';
  out << '\n';
}

void summarise_conjectures(std::ostream& out, const std::vector<Findings>& all) {
  const auto counts = [](const Findings& f) { return f.odd_prime && f.evidence; };
  out << "Odd primes p\n";
  tally(out, all, "2^p-1 completely factored", counts, 0);
  tally(out, all, "incomplete, so not counted below",
        [](const Findings& f) { return f.odd_prime && !f.evidence; });
  tally(
      out, all, "Conjecture 1, omega(2^p-1) < 1.36 ln p, fails",
      [&](const Findings& f) { return counts(f) && !is_below_bound(f); }, all.size());
  tally(
      out, all, "Conjecture 2, 2^p-1 squarefree, fails",
      [&](const Findings& f) { return counts(f) && !f.evidence->squarefree; }, all.size());
  tally(
      out, all, "Conjecture 3, the identity pattern, fails",
      [&](const Findings& f) { return counts(f) && f.evidence->identity_pattern == false; },
      all.size());
  out << "  The conjectures speak of large p, so no failure here refutes them.\n";
  std::size_t members = 0;
  std::size_t candidates = 0;
  for (const Findings& f : all) {
    if (!f.A || f.n < 7) continue;
    members += f.A->members.size();
    candidates += (f.n - 5) / 2;
  }
  out << "The sets A(p), which need no factors\n  members: " << members << " of " << candidates
      << " odd a in [5, p-2]\n";
  tally(
      out, all, "p where Rotkiewicz's rule differs from the Jacobi symbol",
      [](const Findings& f) { return f.A && !f.A->agrees_with_jacobi; }, all.size());
}

}  // namespace

std::string survey_csv(const std::vector<Findings>& all) {
  std::ostringstream out;
  out << "n,odd_prime,factors_complete,omega,omega_bound,below_bound,squarefree,identity_pattern,"
         "A_size,A_agrees_with_jacobi,good,theorem1,n_minus_1_is_2k3s,method,obstacle,A,closed_"
         "form\n"
      << std::fixed << std::setprecision(3);
  for (const Findings& f : all) {
    out << f.n << ',' << yes_no(f.odd_prime) << ',' << yes_no(f.evidence.has_value()) << ',';
    if (f.evidence) {
      const std::optional<bool> identity = f.evidence->identity_pattern;
      out << f.evidence->omega << ',' << f.omega_bound() << ','
          << (f.odd_prime ? yes_no(is_below_bound(f)) : "") << ',' << yes_no(f.evidence->squarefree)
          << ',' << (identity ? yes_no(*identity) : "") << ',';
    } else {
      out << ',' << f.omega_bound() << ",,,,";
    }
    out << (f.A ? std::to_string(f.A->members.size()) + "," + yes_no(f.A->agrees_with_jacobi) : ",")
        << ',' << yes_no(f.good) << ',' << yes_no(f.theorem1) << ',' << yes_no(f.in_printed_B)
        << ',' << (f.method.empty() ? "open,\"" + f.obstacle + "\"" : f.method + ",") << ',';
    for (std::size_t i = 0; f.A && i < f.A->members.size(); ++i)
      out << (i == 0 ? "" : " ") << f.A->members[i];
    out << ',' << (f.closed_form ? std::to_string(*f.closed_form) : "") << '\n';
  }
  return out.str();
}

std::string survey_summary(const std::vector<Findings>& all) {
  std::ostringstream out;
  out << all.size() << " values of n\n";
  if (std::ranges::any_of(all, &Findings::odd_prime)) summarise_conjectures(out, all);
  out << "All n\n";
  tally(out, all, "odd, factored, with no identity pattern",
        [](const Findings& f) { return f.evidence && f.evidence->identity_pattern == false; });
  tally(out, all, "good, 2^k = -1 mod n", &Findings::good);
  tally(out, all, "meet Theorem 1, 2^k 3^s = -1 mod n", &Findings::theorem1);
  tally(out, all, "odd, with a closed form at the default degree",
        [](const Findings& f) { return f.n % 2 == 1 && f.closed_form; });
  tally(out, all, "even, with a closed form at the default degree",
        [](const Findings& f) { return f.n % 2 == 0 && f.closed_form; });
  tally(out, all, "n-1 = 2^k 3^s", &Findings::in_printed_B);
  out << "The method that settles n, with no attempt to factor\n";
  std::map<std::string, Test> by_method;
  for (const Findings& f : all)
    if (!f.method.empty())
      by_method[f.method] = [&f](const Findings& other) { return other.method == f.method; };
  for (const auto& [method, test] : by_method) tally(out, all, method, test);
  tally(
      out, all, "open", [](const Findings& f) { return f.method.empty(); }, 0);
  for (const Findings& f : all)
    if (f.method.empty()) out << "    n = " << f.n << ' ' << f.obstacle << '\n';
  return out.str();
}

}  // namespace quadinv
