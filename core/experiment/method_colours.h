#pragma once

#include <optional>

#include "core/experiment/experiment.h"

/// Which place in the palette each method has. Places below kFirstFurtherColour repeat nine hues,
/// with changing dashes; from there on, each is a colour that one method has to itself.
namespace sarah {

inline constexpr int kPaletteHues = 9;
inline constexpr int kFirstFurtherColour = 100;
inline constexpr int kLastColour = 127;

/// Empty for a user's script, and for a method that has not been given one.
std::optional<int> ownColour(const std::string& methodId);

/// The method's own colour, unless one of `others` has it. Then, a hue that they do not use.
int defaultColour(const std::string& methodId, const std::vector<MethodEntry>& others);

/// The same, but it also gives way where a script or a twin has borrowed the method's hue. That is
/// for a method that joins others; a file that names no colours gets the default ones.
int distinctColour(const std::string& methodId, const std::vector<MethodEntry>& others);

}  // namespace sarah
