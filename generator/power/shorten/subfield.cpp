// The method subfield: solves GF(2^(n/2)) first, and then chooses the lifts of its steps, by lists
// (chain_source.hpp) or by a lattice (lift_lattice.hpp).
#include "power/shorten/estimate.hpp"
#include "power/shorten/lift_lattice.hpp"
#include "power/shorten/searches.hpp"

namespace quadinv {
namespace {

constexpr unsigned least_subfield_n = 60;  // The exact searches settle smaller n.
constexpr unsigned max_subfield_n = 320;   // Beyond it, the lattice has too many dimensions.
// The work of the first round, in seconds of one core as the plans estimate them. Four times the
// effort adds a round of four times the work.
constexpr double first_seconds = 16;
constexpr unsigned max_effort = 1024;
constexpr unsigned max_failed_lengths = 3;
constexpr unsigned least_unbeaten_n = 96;

/// The lengths below `to_beat` whose lists take at most that long, from the least up.
std::vector<unsigned> affordable_lengths(ChainSource& source, const Integer& target,
                                         unsigned to_beat, double seconds) {
  // Plans take time, so skip the long ones. Odd lengths split unevenly, and may cost more.
  unsigned length = to_beat + to_beat % 2;
  for (unsigned stride = 16; stride > 1; stride /= 2)
    while (length > stride && source.seconds(length - stride, 1) <= seconds) length -= stride;
  std::vector<unsigned> lengths;
  for (--length; length < to_beat && lengths.size() < max_failed_lengths; ++length)
    if (source.allows(target, length) && source.seconds(length, 1) <= seconds)
      lengths.push_back(length);
  return lengths;
}

}  // namespace

bool has_lifted_length(const Problem& problem) {
  return problem.n % 2 == 0 && problem.n >= least_unbeaten_n && problem.n <= max_subfield_n &&
         problem.degree == 3 && problem.bases.empty() && !problem.to_beat.empty() &&
         length(problem.to_beat) < problem.n;
}

Outcome subfield(const Problem& problem) {
  const unsigned n = problem.n;
  if (n % 2 == 1 || n < least_subfield_n || n > max_subfield_n || problem.degree != 3)
    return Refusal{Refusal::not_applicable, "it is for cubics, and an even n from " +
                                                std::to_string(least_subfield_n) + " to " +
                                                std::to_string(max_subfield_n)};
  if (const auto terms = without_steps(problem)) return *terms;
  unsigned to_beat = n;
  if (!problem.to_beat.empty() && length(problem.to_beat) < to_beat)
    to_beat = length(problem.to_beat).get_ui();
  Outcome outcome =
      Refusal{Refusal::not_applicable, "within this effort and memory it finds nothing shorter"};
  if (to_beat <= estimated_length(problem)) return outcome;
  if (!problem.factors.complete()) return factors_needed(problem);
  ChainSource source(problem, true);
  if (source.half() == nullptr || source.half()->group() == nullptr)
    return Refusal{Refusal::not_applicable,
                   "the bases have too few lifts, or some logarithms are out of reach"};
  LiftLattice lattice(problem, source);
  const Integer target = mod(problem.target, problem.N());
  const auto keep = [&](const Steps& steps) {
    outcome = chain_of(steps, n, problem.target).value();
    to_beat = unsigned(steps.size());
  };
  for (unsigned scale = 1; scale <= std::min(problem.effort, max_effort); scale *= 4) {
    const double seconds = first_seconds * scale;
    const std::vector<unsigned> lengths = affordable_lengths(source, target, to_beat, seconds);
    const unsigned least = lengths.empty() ? to_beat : lengths.front();
    if (const std::optional<Steps> steps = lattice.search(least, seconds)) keep(*steps);
    for (const unsigned steps : lengths)
      if (steps < to_beat)
        for (const Steps& chain : source.find(target, steps, 1)) keep(chain);
  }
  return outcome;
}

}  // namespace quadinv
