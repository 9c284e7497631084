// No bytes prove that a chain is the shortest when it is not. Each input is also tried on a chain
// that is, where the seeds are accepted. An input is read as a whole proof, as some parts in a row,
// and as the lines of parts.
#include <cstdint>
#include <cstdlib>

#include "power/certificate/writer.hpp"
#include "shortest/shortest.hpp"

namespace {

constexpr std::string_view part_start = "quadinv-proof/2\n";

/// What the check returns for the bytes, or nothing if it refuses them.
template <class Check>
std::string verdict(std::string bytes, const Check& check) {
  std::FILE* file = fmemopen(bytes.data(), bytes.size(), "rb");
  std::string said;
  try {
    verifier::shortest::Stream proof(file);
    said = check(proof);
  } catch (const std::runtime_error&) {
    said.clear();
  }
  std::fclose(file);
  return said;
}

bool is_accepted(const std::string& certificate, const std::string& bytes) {
  return !verdict(bytes, [&](auto& proof) {
            return check_shortest(certificate, &proof, 2e8);
          }).empty();
}

bool is_joined(const std::string& certificate, const std::string& lines) {
  return !verdict(" ", [&](auto& /*proof*/) {
            return verifier::shortest::join_parts(certificate, {{"lines", lines}});
          }).empty();
}

/// The lines of the parts that hold, once their heads name so many steps.
std::string lines_of(const std::string& certificate, const std::string& bytes, int steps) {
  constexpr std::size_t place_of_length = part_start.size() + 5;
  std::string lines;
  for (std::size_t at = bytes.find(part_start); at != std::string::npos;) {
    const std::size_t next = bytes.find(part_start, at + 1);
    std::string part = bytes.substr(at, next - at);
    at = next;
    if (part.size() <= place_of_length) continue;
    part[place_of_length] = char(2 * steps);
    const verifier::shortest::Part which{part[part_start.size()] / 2,
                                         part[part_start.size() + 1] / 2};
    if (which.index < 1 || which.index > which.count) continue;
    lines +=
        verdict(part, [&](auto& proof) { return check_part(certificate, proof, which); }) + "\n";
  }
  return lines;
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
  is_joined(shortest, bytes);
  is_joined(shortest, lines_of(shortest, bytes, 3));
  if (is_joined(longer, lines_of(longer, bytes, 4))) std::abort();
  bytes[place_of_length] = 2 * 4;
  if (is_accepted(longer, bytes)) std::abort();
  return 0;
}
