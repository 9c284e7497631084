#include "power/optimality/prove.hpp"

#include <cmath>
#include <iomanip>
#include <sstream>

#include "base/error.hpp"
#include "power/methods/methods.hpp"
#include "power/optimality/encoding.hpp"
#include "power/optimality/meeting.hpp"
#include "power/optimality/tree.hpp"
#include "power/request/solve.hpp"
#include "power/shorten/branch.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv::optimality {
namespace {

enum Kind { no_argument, by_tree, by_meeting };

constexpr double nodes_per_part = 1e8;  // A part then takes well under one unit of effort.
constexpr double large_sample = 5000;
constexpr double nodes_per_sampled = 5000;  // The sample then costs about 1% of the work.

// For each unit of effort, which is about half an hour of one core.
constexpr double nodes_per_effort = 3e8;
constexpr double products_per_effort = 3e11;
constexpr double max_products = 5e12;   // within the checker's limit
constexpr unsigned search_effort = 12;  // The searches then list about as many products.
constexpr double cheap_meeting = 2e7;   // Up to this many products, a tree is not even tried.
constexpr long max_steps = 1 << 16;
// Up to the first n, all the searches together take seconds. Up to the second, the lattice alone
// does.
constexpr unsigned quick_search_n = 64;
constexpr unsigned quick_lattice_n = 128;

/// The header of a proof, or of one part of a proof.
std::string head(unsigned n, unsigned degree, long steps, Kind kind,
                 const std::optional<TreePart>& part = std::nullopt) {
  std::string out = part ? "quadinv-proof/2\n" : "quadinv-proof/1\n";
  if (part) put(out, std::vector<long>{part->shard.index, part->shard.count, long(part->depth)});
  put(out, std::vector<long>{n, degree, steps, kind});
  return out;
}

/// The plan for a proof whose bytes are already known.
Plan plan_of(std::string summary, std::string bytes) {
  return {std::move(summary),
          [bytes = std::move(bytes)](const Sink& sink, const Progress&) { sink(bytes); }};
}

[[noreturn]] void give_up(const std::string& reason) {
  throw Rejection("the proof is out of reach: " + reason);
}

/// A rounded count, such as "about 3.1e+06".
std::string about(double count) {
  std::ostringstream text;
  text << "about " << std::setprecision(count < 1000 ? 3 : 2) << count;
  return text.str();
}

/// The message that a shorter chain than the certificate's has been found.
std::string shorter_exists(const Decomposition& found, const Problem& problem) {
  return "a shorter chain exists, with " + steps_text(length(found)) + " where this has " +
         approximate(length(problem.to_beat));
}

/// The chain with these exponents of the bases, if their product is the target up to a power of 2.
std::optional<Decomposition> chain_of(const std::vector<long>& exponents, const Vector& bases,
                                      const Problem& problem) {
  Exponents word;
  for (std::size_t i = 0; i < bases.size(); ++i) {
    const unsigned a = bit_length(bases[i]) - 1;
    word[{a, unsigned(bit_length(bases[i] - two_to(a)) - 1)}] = exponents[i];
  }
  return with_frobenius(word, problem.n, problem.target);
}

/// Throws Rejection for a tree that has found exponents which satisfy all its congruences. If they
/// give a shorter chain, ever smaller trees lead on to the shortest, which the message shows.
/// Together they cost only a few times as much as the first tree, but that is too much for one part
/// of a tree, so a part reports the chain that it found.
[[noreturn]] void refuse_for(std::vector<long> exponents, const Problem& problem,
                             const Characters& characters, bool is_shard) {
  std::optional<Decomposition> least;
  while (const std::optional<Decomposition> found =
             chain_of(exponents, characters.bases(), problem)) {
    least = found;
    const long steps = length(*found).get_si();
    std::optional<Tree> tree =
        steps == 0 || is_shard ? std::nullopt : Tree::make(problem, characters, steps - 1);
    if (!tree) break;
    tree->estimate_nodes(nodes_per_effort);
    const auto shorter = tree->write(problem, [](const std::string&) {});
    if (!shorter) break;
    exponents = *shorter;
  }
  if (least)
    throw Rejection(shorter_exists(*least, problem) +
                    "; generate import takes it as n=" + std::to_string(problem.n) + ": " +
                    product_text(*least) + " = " + problem.target.get_str());
  give_up("the logarithms that can be taken do not tell the target from a shorter product");
}

class Planner {
 public:
  Planner(const Certificate& certificate, const Options& options, Factoriser& factoriser,
          const Progress& progress)
      : options_(options), factoriser_(factoriser), steps_(length(certificate.terms)) {
    if (certificate.impossibility) throw Rejection("the certificate has no chain");
    problem_.n = certificate.n;
    problem_.target = certificate.target;
    problem_.degree = certificate.degree;
    problem_.to_beat = certificate.terms;
    problem_.machine = options.machine;
    problem_.progress = progress;
  }

  /// The report for estimate().
  std::string sizes() {
    if (steps_ == 0) return "The chain has no step, and its proof is a head alone.\n";
    expect_within_limits();
    problem_.factors = factoriser_.known(problem_.n);
    const long most = steps_.get_si() - 1;
    const std::size_t m = all_bases(problem_).size();
    std::string lines;
    if (options_.method != "meeting") lines += tree_size(m, most);
    if (options_.method != "tree" && most <= max_meeting_steps)
      lines += "A meeting lists " + about(MeetingSize(m, most).listed) + " products, over " +
               std::to_string(m) + " bases. It has no parts.\n";
    if (options_.method == "meeting" && lines.empty()) can_meet(most, {m, max_meeting_steps});
    if (lines.empty()) give_up(obstacles_);
    return lines;
  }

  /// The plan for plan().
  Plan run() {
    if (steps_ == 0 && options_.shard)
      throw Rejection("the chain has no step, so its proof has no parts");
    if (steps_ == 0)
      return head_alone("its head alone, as the chain has no step", problem_.n, problem_.degree, 0);
    if (problem_.n > max_short_n) {
      compare(telescope(problem_));
      expect_within_limits();
    }
    problem_.factors = factoriser_.known(problem_.n);
    const unsigned likely = estimated_length(problem_);
    const bool is_long = steps_ > 2 * likely + 8;
    const Outcome closed = telescope(problem_);
    // At a small n, name the shortest chain and not merely a closed form that is shorter.
    if (is_long || (problem_.n <= quick_search_n && is_shorter(closed))) look_for_shorter();
    compare(closed);
    expect_within_limits();
    if (std::optional<Plan> found = cheapest()) return *found;
    if (!is_long && 10 * steps_ > 11 * likely + 10) look_for_shorter();
    give_up(obstacles_);
  }

 private:
  void expect_within_limits() const {
    if (problem_.n > max_short_n) give_up(past_max_short_n().reason);
    if (steps_ > max_steps) give_up("it is for up to " + std::to_string(max_steps) + " steps");
  }

  [[nodiscard]] bool is_shorter(const Outcome& outcome) const {
    const auto* terms = std::get_if<Decomposition>(&outcome);
    return terms != nullptr && length(*terms) < steps_;
  }

  /// Throws Rejection if the outcome is a chain that is shorter than the certificate's.
  void compare(const Outcome& outcome) const {
    if (is_shorter(outcome))
      throw Rejection(shorter_exists(std::get<Decomposition>(outcome), problem_) +
                      "; generate --short finds such chains");
  }

  /// Runs the quick searches, and throws Rejection if they find a shorter chain. This is worth it
  /// for a chain that is longer than a count of products predicts.
  void look_for_shorter() const {
    if (problem_.n > quick_lattice_n && steps_ <= max_steps) return;
    Problem search = problem_;
    for (const Method& method : methods(true)) {
      if (problem_.n > quick_search_n && method.name != "lattice" && method.name != "telescope")
        continue;
      const Outcome outcome = method.run(search);
      const auto* terms = std::get_if<Decomposition>(&outcome);
      if (terms != nullptr && length(*terms) < length(search.to_beat)) search.to_beat = *terms;
      if (terms != nullptr && method.search == Search::exact) break;
    }
    compare(search.to_beat);
  }

  /// Records one reason why the proof is out of reach, and returns false.
  bool note(const std::string& obstacle) {
    obstacles_ += (obstacles_.empty() ? "" : ", and ") + obstacle;
    return false;
  }

  /// Whether a meeting can rule out `most` steps within the effort and the memory. If not, it
  /// records why.
  bool can_meet(long most, const MeetingSize& size) {
    if (most > max_meeting_steps)
      return note("a meeting rules out at most " + std::to_string(max_meeting_steps) + " steps");
    if (size.listed > std::min(max_products, products_per_effort * options_.effort))
      return note("a meeting would list " + about(size.listed) + " products" +
                  (size.listed > max_products ? "" : " (see --effort)"));
    return size.bytes <= problem_.machine->memory() ||
           note("a meeting would need " + std::to_string(long(size.bytes / 1e6)) +
                " MB (see --memory)");
  }

  /// Plans a tree or a meeting, whichever is less work, if either is within reach.
  std::optional<Plan> cheapest() {
    const long most = steps_.get_si() - 1;
    const std::size_t m = all_bases(problem_).size();
    const MeetingSize size(m, std::min(most, max_meeting_steps));
    const bool meets = options_.method != "tree" && !options_.shard && can_meet(most, size);
    if (options_.method != "meeting" && !(meets && size.listed <= cheap_meeting)) {
      const double allowed = meets ? size.listed * nodes_per_effort / products_per_effort
                                   : nodes_per_effort * options_.effort * shards();
      // Where a meeting will do, a tree that is unlikely to end is not worth its logarithms.
      if (!meets || branching_may_end(m, most))
        if (std::optional<Plan> found = tree(m, most, allowed)) return found;
    }
    return meets ? meeting(size) : std::nullopt;
  }

  [[nodiscard]] unsigned shards() const { return options_.shard ? options_.shard->count : 1; }

  /// The bytes with which both kinds of proof begin: the header, the target and the characters.
  [[nodiscard]] std::string start(Kind kind, const Characters& characters,
                                  const std::optional<TreePart>& part = std::nullopt) const {
    std::string out = head(problem_.n, problem_.degree, steps_.get_si(), kind, part);
    put_big(out, mod(problem_.target, problem_.N()));
    characters.write(out);
    return out;
  }

  /// Takes the logarithms and reduces the lattice, for m bases and chains of up to `most` steps.
  std::optional<std::pair<Characters, Tree>> make_tree(std::size_t m, long most) {
    if (m > max_tree_bases) {
      note("a tree for " + std::to_string(m) + " bases would not end");
      return std::nullopt;
    }
    const Characters characters(problem_, Characters::whole_group);
    if (std::optional<Tree> made = Tree::make(problem_, characters, most))
      return {{characters, *made}};
    note("the lattice of relations is too large for a tree");
    return std::nullopt;
  }

  /// The lines of the report on a tree, or an empty string if no tree can be made.
  std::string tree_size(std::size_t m, long most) {
    auto made = make_tree(m, most);
    if (!made) return "";
    problem_.progress("sampling the tree");
    const double nodes = made->second.estimate_nodes(HUGE_VAL, std::size_t(large_sample));
    const double count = std::min(std::ceil(nodes / nodes_per_part), double{max_parts});
    const double effort = std::ceil(nodes / nodes_per_part / count);
    std::ostringstream text;
    text << "A tree has " << about(nodes) << " nodes, over " << m << " bases.\n"
         << "Choose K = " << count << ", for parts of " << about(nodes / count) << " nodes"
         << (effort > 1 ? ", and an --effort of " + about(effort) : "") << ".\n";
    return text.str();
  }

  /// Plans a tree, or the part that the user asked for, if the whole has at most `allowed` nodes.
  std::optional<Plan> tree(std::size_t m, long most, double allowed) {
    auto made = make_tree(m, most);
    if (!made) return std::nullopt;
    Tree& nodes = made->second;
    double size = nodes.estimate_nodes(1000 * allowed);
    const double sample = std::min(size / shards() / nodes_per_sampled, large_sample);
    if (sample > 2 * Tree::small_sample && size < 10 * allowed)
      size = nodes.estimate_nodes(1000 * allowed, std::size_t(sample));
    if (size > allowed) {
      note("a tree would have " + about(size) + " nodes or more, where --effort allows " +
           about(allowed) + " (see --estimate and --shard)");
      return std::nullopt;
    }
    std::optional<TreePart> part;
    if (options_.shard) part = {*options_.shard, nodes.depth_for_parts(shards())};
    const auto write = [problem = problem_, characters = made->first, nodes, part,
                        first = start(by_tree, made->first, part)](
                           const Sink& sink, const Progress& progress) mutable {
      problem.progress = progress;
      sink(first);
      if (const auto found = nodes.write(problem, sink, part.value_or(TreePart{})))
        refuse_for(*found, problem, characters, part.has_value());
    };
    const std::string which =
        part ? "part " + std::to_string(part->shard.index) + "/" + std::to_string(shards()) + " of "
             : "";
    return Plan{which + "a tree of " + about(size) + " nodes, over " + std::to_string(m) + " bases",
                write};
  }

  /// Plans a meeting. The checker will do the search, so an exact search first makes sure that
  /// there is no shorter chain to find.
  std::optional<Plan> meeting(const MeetingSize& size) {
    problem_.effort = search_effort * options_.effort;
    for (const Method& method : methods(true)) {
      if (method.search != Search::exact) continue;
      const Outcome outcome = method.run(problem_);
      compare(outcome);
      if (std::holds_alternative<Refusal>(outcome)) continue;
      const Characters characters(problem_, Characters::small_parts);
      std::string out = start(by_meeting, characters);
      write_meeting(out, characters, size);
      return plan_of("a meeting of " + about(size.listed) + " products, over " +
                         std::to_string(characters.bases().size()) + " bases",
                     out);
    }
    note("no exact search ends within --effort");
    return std::nullopt;
  }

  const Options& options_;
  Factoriser& factoriser_;
  Integer steps_;
  Problem problem_;
  std::string obstacles_;
};

}  // namespace

Plan plan(const Certificate& certificate, const Options& options, Factoriser& factoriser,
          const Progress& progress) {
  return Planner(certificate, options, factoriser, progress).run();
}

std::string estimate(const Certificate& certificate, const Options& options, Factoriser& factoriser,
                     const Progress& progress) {
  return Planner(certificate, options, factoriser, progress).sizes();
}

Plan head_alone(std::string summary, unsigned n, unsigned degree, long steps) {
  return plan_of(std::move(summary), head(n, degree, steps, no_argument));
}

}  // namespace quadinv::optimality
