#pragma once

#include <string>
#include <vector>

namespace sarah {

/// Something that a script can use, for the editor's list and its highlighting.
struct ScriptName {
  /// As it is written, such as "grad(i, w)".
  std::string usage;
  std::string meaning;
};

/// The most needed first. A test holds this list against what a script really sees.
const std::vector<ScriptName>& scriptNames();
/// The bare names, such as "grad".
std::vector<std::string> scriptGlobals();

}  // namespace sarah
