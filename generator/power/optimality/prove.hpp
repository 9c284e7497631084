// From a certificate to a proof that its chain is the shortest, in the format of
// docs/reference/proofs.md.
#pragma once

#include "base/atomic_file.hpp"
#include "power/certificate/certificate.hpp"
#include "power/factor/factoriser.hpp"
#include "power/model/problem.hpp"
#include "power/request/lists.hpp"

namespace quadinv::optimality {

constexpr unsigned max_parts = 100000;  // which the checker takes

struct Options {
  std::string method;  // "tree", "meeting", or empty for the one with less work
  unsigned effort = 1;
  std::shared_ptr<Machine> machine = std::make_shared<Machine>();
  std::optional<Shard> shard = std::nullopt;  // for one part of a tree
};

struct Plan {
  std::string summary;
  /// Throws Rejection if a shorter chain turns up on the way. What it has written is then no proof.
  std::function<void(const Sink&, const Progress&)> write;
};

/// Throws Rejection if a shorter chain exists, with its length, or if the proof is out of reach.
Plan plan(const Certificate& certificate, const Options& options, Factoriser& factoriser,
          const Progress& progress);

/// Lines on the size of the proof, and on the number of parts to choose. It searches for no chain.
/// Throws Rejection if the size cannot be told.
std::string estimate(const Certificate& certificate, const Options& options, Factoriser& factoriser,
                     const Progress& progress);

/// The proof that has nothing but its head, for a chain that needs no argument.
Plan head_alone(std::string summary, unsigned n, unsigned degree, long steps);

}  // namespace quadinv::optimality
