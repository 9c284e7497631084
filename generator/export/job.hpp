// What `generate export` hands to the writer of a format.
#pragma once

#include "export/least_lengths.hpp"
#include "masking/design.hpp"
#include "masking/options.hpp"
#include "power/certificate/all_powers.hpp"
#include "sbox/pipeline.hpp"

namespace quadinv::exports {

using Certificates = std::vector<Certificate>;

struct Job {
  // The certificates, whose claims have been checked.
  Certificates powers{};
  std::vector<SboxCertificate> sboxes{};
  std::vector<AllPowers> all_powers{};
  std::vector<std::string> sources{};  // the file names of those three lists, in that order

  // The user's options.
  std::optional<std::string> name{};
  std::optional<std::string> polynomial{};
  masking::Options masking{};
  bool matchi = false;
  LeastLengths least_lengths{};

  /// The steps of the job's certificate, for a format that writes one module or function. Throws
  /// UsageError if the job has several certificates.
  [[nodiscard]] Pipeline only_pipeline(const Capacity& capacity) const;

  /// The same, once the name has been checked as the name of a Verilog module.
  [[nodiscard]] Pipeline module_pipeline(const Capacity& capacity) const;

  /// The design of the map without masking.
  [[nodiscard]] masking::Design plain_hardware() const;

  /// These search for the cheapest masked design that meets the options, in hardware or software.
  [[nodiscard]] masking::Design masked_hardware() const;
  [[nodiscard]] masking::Design masked_software() const;
};

}  // namespace quadinv::exports
