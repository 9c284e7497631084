// The claim of quadinv/2: steps of low degree, in algebraic normal form, compose to a permutation.
#include <bit>
#include <numeric>

#include "check.hpp"

namespace verifier {
double check_sbox_shape(const json& doc) {
  expect_members(doc, "the certificate",
                 {"format", "claim", "n", "degree", "method", "table", "steps", "sha256"});
  const size_t n = expect_integer(doc.at("n"), "n", 2, 16);
  const size_t size = size_t{1} << n;
  const auto degree = int(expect_integer(doc.at("degree"), "degree", 2, 3));
  require(expect_list(doc.at("table"), "table").size() == size, "table", "must have 2^n entries");
  std::set<size_t> met;
  for (const json& y : doc.at("table"))
    require(met.insert(expect_integer(y, "table", 0, size - 1)).second, "table", "repeats a value");
  for (size_t i = 0; const json& step : expect_list(doc.at("steps"), "steps")) {
    const string where = "steps[" + to_string(i++) + "]";
    for (size_t next = 0; const json& pair : expect_list(step, where)) {
      require(pair.is_array() && pair.size() == 2, where, "must hold pairs [m, c]");
      const size_t m = expect_integer(pair[0], where + " has an m that", next, size - 1);
      expect_integer(pair[1], where + " has a c that", 1, size - 1);
      require(std::popcount(m) <= degree, where, "has an m above the degree");
      next = m + 1;
    }
  }
  return double(doc.at("steps").size() * n * size);
}

Proof check_sbox_claim(const json& doc) {
  std::vector<unsigned> images(doc.at("table").size());  // of each x, under the steps so far
  std::iota(images.begin(), images.end(), 0);
  size_t length = 0;
  for (const json& step : doc.at("steps")) {
    std::vector<unsigned> value(images.size());  // becomes, at x, the XOR of each c with m within x
    for (const json& pair : step) value[pair[0]] = pair[1];
    for (size_t bit = 1; bit < value.size(); bit *= 2)
      for (size_t x = bit; x < value.size(); x = (x + 1) | bit) value[x] ^= value[x - bit];
    for (unsigned& y : images) y = value[y];
    length += std::ranges::any_of(step, [](auto& p) { return std::popcount(size_t(p[0])) > 1; });
  }
  require(doc.at("table") == json(images), "steps", "do not compose to the table");
  return {"S-box of " + doc.at("n").dump() + " bits, degree " + doc.at("degree").dump() +
              ", length " + to_string(length) + ", table SHA-256 " + sha256(doc.at("table").dump()),
          doc.at("n")};
}
}  // namespace verifier
