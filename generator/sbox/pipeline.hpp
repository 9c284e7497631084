// A certificate as the steps that a program or a circuit carries out, in order. Every format that
// computes starts from this.
#pragma once

#include "sbox/certificate.hpp"
#include "sbox/step.hpp"

namespace quadinv {

/// How many bits and nonlinear steps a format takes, and how to name it in a refusal.
struct Capacity {
  std::string format;
  unsigned bits = 0;
  unsigned steps = 0;
  bool needs_steps = true;  // If not, a power map with too many just has none.
};

struct Pipeline {
  /// Power maps commute, so the Frobenius steps can all come last.
  struct PowerMap {
    Integer target;
    Integer polynomial;  // 0 where no field is needed
    std::vector<Base> bases{};
    unsigned squarings = 0;
    bool has_steps = true;
  };

  unsigned n = 0;
  std::string name;         // unless the user gives one
  std::string description;  // in lines of plain ASCII
  std::variant<PowerMap, std::vector<sbox::NormalForm>> content;
  std::string hash{};   // of the certificate
  sbox::Table table{};  // of an S-box

  /// Each step as a power of the field, for n up to 64. An S-box has none.
  [[nodiscard]] std::vector<sbox::Step::Power> powers() const;

  /// Each step in algebraic normal form, for n up to 32.
  [[nodiscard]] std::vector<sbox::Step> steps() const;
};

/// With no field. Throws Rejection for an impossibility, or past the capacity.
Pipeline pipeline_of(const Certificate& certificate, const Capacity& capacity);

Pipeline pipeline_of(const Certificate& certificate, const Capacity& capacity,
                     const std::optional<std::string>& polynomial);
Pipeline pipeline_of(const SboxCertificate& certificate);

/// "An S-box of 8 bits in 2 nonlinear steps of degree at most 3".
std::string describe(const SboxCertificate& certificate);

/// The polynomial is as the user typed it; the default is the least irreducible one. Throws
/// Rejection unless it is irreducible and of degree n.
Integer field_polynomial(unsigned n, const std::optional<std::string>& given);

}  // namespace quadinv
