// The S-box reader gives a permutation, or one of its two errors.
#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"
#include "import/table/reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  setenv("PATH", "", 1);  // Random text is not for Yosys and GHDL.
  for (const auto& name : {std::optional<std::string>(), std::optional<std::string>("2")}) {
    try {
      const quadinv::gf2::Table table =
          quadinv::imports::table::read_table({data, data + size}, name).table;
      if (!quadinv::gf2::is_permutation(table)) std::abort();
      return 0;
    } catch (const quadinv::Rejection&) {
      return 0;
    } catch (const quadinv::imports::table::OpenChoice&) {
      continue;
    }
  }
  return 0;
}
