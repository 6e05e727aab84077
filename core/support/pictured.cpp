#include "core/support/pictured.h"

#include <algorithm>

#include "core/support/text.h"

namespace sarah {

std::optional<Pictured> findPictured(std::string_view key) {
  const auto found = std::ranges::find(kPicturedKeys, key);
  if (found == kPicturedKeys.end()) return std::nullopt;
  return static_cast<Pictured>(found - kPicturedKeys.begin());
}

std::string nearestPictured(std::string_view key) {
  return "The nearest is \"" + nearestChoice(std::string(key), kPicturedKeys) + "\".";
}

}  // namespace sarah
