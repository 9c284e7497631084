// A design as functions, each of which is worth one probe. A register or a cut is only another name
// for the wire before it, so a wire that is carried stays where it is.
#pragma once

#include <map>

#include "masking/design.hpp"

namespace quadinv::exports {

struct CPart {
  std::string probe;  // as Part has it

  /// The gates read one port, whose bits are these words of memory.
  masking::Gates gates;
  std::vector<std::string> loads;

  std::vector<std::pair<std::string, masking::Signal>> stores;
  std::vector<std::pair<std::string, masking::Signal>>
      cut;  // wires that check-masked wants by name
};

struct CParts {
  std::vector<CPart> parts;        // in the order of their calls
  std::vector<std::string> words;  // that pass between them
};

CParts c_parts_of(const masking::Design& design);

}  // namespace quadinv::exports
