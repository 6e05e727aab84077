#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"

namespace sarah {

inline bool isDigit(char letter) {
  return letter >= '0' && letter <= '9';
}

/// Without surrounding spaces, tabs, line ends and no-break spaces.
std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// The parts between any of the `separators`, trimmed, and without the empty ones.
std::vector<std::string> splitAt(std::string_view separators, std::string_view text);
/// Those of a list with commas. Empty if one of its parts is not a whole number within the bounds.
std::optional<std::vector<Index>> wholeNumbersIn(std::string_view text, Index least, Index most);

/// The whole text as a number, whatever the locale. "nan" and "inf" are numbers here.
std::optional<double> parseNumber(std::string_view text);

/// The number that its first `digits` significant digits spell.
double roundedToDigits(double value, int digits);

/// The choice that takes the fewest edits to reach from `typed`.
std::string nearestChoice(std::string_view typed, const std::vector<std::string>& choices);

/// Someone's text, fit for a message: shortened, valid UTF-8, no control characters.
std::string printable(std::string_view text, std::size_t mostBytes);
/// The same, short and in quotes.
std::string inQuotes(std::string_view text);

/// At most that many characters, of which the last is "…" if any were left out.
std::string shortened(std::string_view text, std::size_t mostCharacters);

/// The length of the valid UTF-8 sequence that starts `text`, or 0.
std::size_t utf8Length(std::string_view text);

/// Paths are UTF-8 in all strings, on every platform.
std::filesystem::path toPath(std::string_view text);
std::string pathText(const std::filesystem::path& path);

/// "#1f5fc0" as 0x1f5fc0; empty for anything of another form.
std::optional<std::uint32_t> parseHexColour(std::string_view text);

}  // namespace sarah
