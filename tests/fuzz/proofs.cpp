// No bytes prove that a chain is the shortest when it is not. Each input is also tried on a chain
// that is, where the seeds are accepted.
#include <cstdint>
#include <cstdlib>

#include "power/certificate/writer.hpp"
#include "shortest/shortest.hpp"

namespace {

bool is_accepted(const std::string& certificate, std::string bytes) {
  std::FILE* file = fmemopen(bytes.data(), bytes.size(), "rb");
  bool accepted = true;
  try {
    verifier::shortest::Stream proof(file);
    verifier::shortest::check_shortest(certificate, &proof, 2e8);
  } catch (const std::runtime_error&) {
    accepted = false;
  }
  std::fclose(file);
  return accepted;
}

/// 9 * 5 * 33, or the same with 3 * 3.
std::string chain(bool is_shortest) {
  using quadinv::Base;
  const quadinv::Exponents word{
      {Base{is_shortest ? 3U : 1U}, is_shortest ? 1 : 2}, {Base{2}, 1}, {Base{5}, 1}};
  return to_json(quadinv::certify(17, 9 * 5 * 33, "test", to_terms(word, 17)));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t place_of_length = 18;
  static const std::string shortest = chain(true);
  static const std::string longer = chain(false);
  std::string bytes(data, data + size);
  if (size <= place_of_length) return 0;
  is_accepted(shortest, bytes);
  bytes[place_of_length] = 2 * 4;
  if (is_accepted(longer, bytes)) std::abort();
  return 0;
}
