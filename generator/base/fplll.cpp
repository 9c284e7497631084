#include "base/fplll.hpp"

#include <fplll.h>

#include <numeric>

namespace quadinv {
namespace {

using Basis = fplll::ZZ_mat<mpz_t>;
constexpr unsigned max_entry_bits = 16;

/// fplll's tuned pruning and preprocessing for each block size.
const std::vector<fplll::Strategy>& strategies() {
  static const std::vector<fplll::Strategy> loaded = [] {
    fplll::set_external_enumerator(nullptr);  // the default one shares a pool between threads
    return fplll::load_strategies_json(fplll::default_strategy());
  }();
  return loaded;
}

void bkz(Basis& basis, int block_size) {
  std::vector<fplll::Strategy> tuned = strategies();
  fplll::BKZParam param(block_size, tuned, 0.99,
                        fplll::BKZ_MAX_LOOPS | fplll::BKZ_AUTO_ABORT | fplll::BKZ_GH_BND, 4);
  // One enumeration then suffices for a block. A second would draw on fplll's global generator.
  param.min_success_probability = 1e-9;
  fplll::bkz_reduction(&basis, nullptr, param, fplll::FT_DOUBLE);
}

}  // namespace

std::optional<Coset> reduce_coset(const Solutions& solutions, int block_size) {
  const int m = static_cast<int>(solutions.point.size());
  const int rank = static_cast<int>(solutions.kernel.size());
  // The point goes in a last row, with a weight so large that LLL can only size-reduce it.
  Basis basis(rank + 1, m + 1);
  Integer weight = 1;
  for (int i = 0; i < rank; ++i) {
    // Upside down, the triangular basis has the shape of a knapsack, which LLL is quick on.
    const Vector& row = solutions.kernel[rank - 1 - i];
    for (int j = 0; j < m; ++j) mpz_set(basis[i][j].get_data(), row[j].get_mpz_t());
    weight += row[rank - 1 - i];
  }
  for (int j = 0; j < m; ++j) mpz_set(basis[rank][j].get_data(), solutions.point[j].get_mpz_t());
  mpz_mul_2exp(basis[rank][m].get_data(), weight.get_mpz_t(), 8);
  if (fplll::lll_reduction(basis) != fplll::RED_SUCCESS) return std::nullopt;

  Coset coset{std::vector<long>(m), {}};
  for (int j = 0; j < m; ++j) {
    for (int i = 0; i <= rank; ++i)
      if (mpz_sizeinbase(basis[i][j].get_data(), 2) > max_entry_bits) return std::nullopt;
    coset.point[j] = basis[rank][j].get_si();
  }
  basis.resize(rank, m);
  for (int size = 10; size < block_size + 10 && rank > 2; size += 10)
    bkz(basis, std::min({size, block_size, rank}));
  for (int i = 0; i < rank; ++i) {
    coset.basis.emplace_back(m);
    for (int j = 0; j < m; ++j) coset.basis[i][j] = basis[i][j].get_si();
  }
  return coset;
}

std::optional<Coset> reduce_for_simplex(const Solutions& solutions, int block_size) {
  std::optional<Coset> coset = reduce_coset(solutions, 0);
  const int m = static_cast<int>(solutions.point.size());
  if (!coset || m <= 2) return coset;
  Basis basis(m, m + 1);
  for (int i = 0; i < m; ++i) {
    for (int j = 0; j < m; ++j) basis[i][j] = coset->basis[i][j];
    basis[i][m] = std::accumulate(coset->basis[i].begin(), coset->basis[i].end(), 0L);
  }
  for (int size = 10; size < block_size + 10; size += 10)
    bkz(basis, std::min({size, block_size, m}));
  for (int i = 0; i < m; ++i)
    for (int j = 0; j < m; ++j) coset->basis[i][j] = basis[i][j].get_si();
  return coset;
}

}  // namespace quadinv
