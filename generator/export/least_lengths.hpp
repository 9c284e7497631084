// What is known of the least number of steps. A certificate's `method` is only a label, which
// anyone can write, so it plays no part in this.
#pragma once

#include <map>
#include <tuple>

#include "power/certificate/certificate.hpp"
#include "power/shorten/all_classes.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::exports {

class LeastLengths {
 public:
  /// Starts from the project's own record, certificates/shortest.csv.
  LeastLengths();

  /// Adds the verdicts among these lines of verify-shortest. Throws Rejection if there is none.
  void add_verdicts(const std::string& lines);

  /// The least length for the certificate's target and degree, if verify-shortest has proved it.
  /// Throws Rejection if the certificate's own chain is shorter.
  [[nodiscard]] std::optional<Integer> proved(const Certificate& certificate) const;
  [[nodiscard]] std::optional<Integer> proved(const SboxCertificate& certificate) const;

  /// The same, if a search of a moment finds it.
  std::optional<Integer> searched(const Certificate& certificate);

 private:
  std::map<std::tuple<unsigned, unsigned, Integer>, Integer> powers_;  // by n, degree and target
  std::map<std::string, Integer>
      sboxes_;  // by the certificate's hash, or the degree and the table's
  std::map<unsigned, ShortestChains> chains_;  // by degree, for the last n
  unsigned last_n_ = 0;
};

}  // namespace quadinv::exports
