#include "power/shorten/lifts.hpp"

#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

/// The problem with only those primes of N that divide the modulus.
Problem modulo(Problem problem, const Integer& modulus) {
  std::erase_if(problem.factors.primes,
                [&](const PrimePower& prime) { return !divides(prime.q, modulus); });
  problem.known_logarithms = std::make_shared<KnownLogarithms>();
  return problem;
}

/// The least member of the class of x under doubling mod 2^h - 1, and the doublings that give it.
std::pair<Integer, unsigned> least_of_class(const Integer& x, unsigned h) {
  std::pair<Integer, unsigned> least{x, 0};
  for (unsigned one = two_valuation(x); one < h;
       one = std::min<unsigned long>(mpz_scan1(x.get_mpz_t(), one + 1), h))
    least = std::min(least, {times_two_to(x, h - one, h), h - one});
  return least;
}

}  // namespace

std::optional<Decomposition> chain_of(const Steps& steps, unsigned n, const Integer& target) {
  Exponents word;
  for (const Base& base : steps) ++word[base];
  return with_frobenius(word, n, target);
}

Lifts::Lifts(const Problem& problem)
    : h_(problem.n / 2),
      half_(modulo(problem, mersenne_number(h_))),
      high_(modulo(problem, two_to(h_) + 1), two_to(h_)) {
  half_.n = h_;
  half_.bases.clear();
  std::map<Base, std::vector<std::pair<Base, Integer>>> fibres;
  for (const Base& base : all_bases(problem)) {
    const auto [low, doublings] = least_of_class(base.value() % half_.N(), h_);
    if (low != 1)
      fibres[base_of(low)].emplace_back(base, times_two_to(base.value(), doublings, problem.n));
  }
  // Small primes of the high half make some lifts no units. Take as many as a fifth of the bases
  // have.
  const auto has_enough = [&](const auto& fibre) { return fibre.second.size() >= count_; };
  for (count_ = 4; 5 * std::size_t(std::ranges::count_if(fibres, has_enough)) < fibres.size();)
    --count_;
  for (const auto& [low, own] : fibres) {
    if (own.size() < count_) continue;
    half_.bases.push_back(low);
    first_[low] = unsigned(lifts_.size());
    for (unsigned i = 0; i < count_; ++i) {
      lifts_.push_back(own[i].first);
      values_.push_back(own[i].second);
    }
  }
}

Matrix Lifts::logs(const std::vector<unsigned>& indices) {
  Vector values;
  for (const unsigned i : indices) values.push_back(values_[i]);
  return high_.of(values);
}

Vector Lifts::goal(const Steps& low, const Integer& target) {
  if (!ends_.contains(target)) ends_[target] = high_.of({target, 2});
  const Matrix& ends = ends_[target];
  const unsigned squarings =
      squarings_between(evaluate({{low, 1}}, h_), target % half_.N(), h_).value();
  Vector row;
  for (std::size_t j = 0; j < orders().size(); ++j)
    row.push_back(mod(ends[0][j] - squarings * ends[1][j], orders()[j]));
  return row;
}

}  // namespace quadinv
