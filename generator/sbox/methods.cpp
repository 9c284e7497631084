#include "sbox/methods.hpp"

#include <array>

#include "base/error.hpp"
#include "gf2/field.hpp"
#include "power/request/solve.hpp"
#include "sbox/peel.hpp"

namespace quadinv::sbox {

std::span<const Method> methods() {
  static constexpr std::array table{
      Method{"low-degree", low_degree, max_bits}, Method{"exhaustive", four_bits, 4},
      Method{"power-map", power_map, 12},         Method{"peel", peel, max_peel_bits},
      Method{"carlitz", carlitz, 9, true},
  };
  return table;
}

Attempt low_degree(const Task& task) {
  const unsigned found = degree(task.table);
  if (found > task.degree) return {{}, "the S-box has degree " + std::to_string(found)};
  return {{task.table}, "", true};
}

std::vector<std::uint64_t> short_exponents(unsigned n, std::uint64_t d, unsigned degree) try {
  Request request;
  request.target = Target(std::to_string(d));
  request.degree = degree;
  request.shortest = true;
  Factoriser factoriser;
  const Certificate certificate = solve(pose(n, request), request, factoriser);
  if (certificate.impossibility) return {};
  return step_exponents(certificate.terms, n);
} catch (const Rejection&) {
  return {};
}

Chain power_chain(unsigned n, unsigned d, unsigned degree) {
  const gf2::Field field(gf2::least_polynomial(n));
  Chain chain;
  for (const std::uint64_t exponent : short_exponents(n, d, degree))
    chain.push_back(field.power_table(exponent));
  return chain;
}

}  // namespace quadinv::sbox
