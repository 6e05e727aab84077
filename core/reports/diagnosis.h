#pragma once

#include <string>

namespace sarah {

/// What a script does otherwise than a method, in a sentence or two.
struct Diagnosis {
  /// The line that has the fault; 0 if no one line has.
  int line = 0;
  std::string text;
};

}  // namespace sarah
