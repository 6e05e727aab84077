#include "core/support/text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace sarah {
namespace {

std::size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

bool isBlank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n';
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  while (!text.empty() && (isBlank(text.front()) || text.starts_with(kNoBreakSpace))) {
    text.remove_prefix(isBlank(text.front()) ? 1 : kNoBreakSpace.size());
  }
  while (!text.empty() && (isBlank(text.back()) || text.ends_with(kNoBreakSpace))) {
    text.remove_suffix(isBlank(text.back()) ? 1 : kNoBreakSpace.size());
  }
  return text;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::format("{}", fmt::join(parts, separator));
}

std::vector<std::string> splitAt(std::string_view separators, std::string_view text) {
  std::vector<std::string> parts;
  for (std::size_t from = 0; from < text.size();) {
    const std::size_t to = std::min(text.find_first_of(separators, from), text.size());
    if (const std::string_view part = trimmed(text.substr(from, to - from)); !part.empty())
      parts.emplace_back(part);
    from = to + 1;
  }
  return parts;
}

std::optional<std::vector<Index>> wholeNumbersIn(std::string_view text, Index least, Index most) {
  std::vector<Index> numbers;
  for (const std::string& part : splitAt(",", text)) {
    const double number = parseNumber(part).value_or(kNaN);
    if (number != std::round(number) || number < static_cast<double>(least) ||
        number > static_cast<double>(most))
      return std::nullopt;
    numbers.push_back(static_cast<Index>(number));
  }
  return numbers;
}

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (result.ec == std::errc::invalid_argument || result.ptr != end) return std::nullopt;
  return value;
}

std::string nearestChoice(std::string_view typed, const std::vector<std::string>& choices) {
  const std::string lower = lowerCase(typed.substr(0, 64));
  const auto nearest = std::ranges::min_element(choices, {}, [&](const std::string& choice) {
    const std::string candidate = lowerCase(choice.substr(0, 64));
    return std::pair(editDistance(lower, candidate), !candidate.starts_with(lower));
  });
  return nearest == choices.end() ? std::string() : *nearest;
}

std::size_t utf8Length(std::string_view text) {
  if (text.empty()) return 0;
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  if (byte(0) < 0x80) return 1;
  if (byte(0) < 0xC2 || byte(0) > 0xF4) return 0;
  const std::size_t length = 2U + (byte(0) >= 0xE0 ? 1U : 0U) + (byte(0) >= 0xF0 ? 1U : 0U);
  if (text.size() < length) return 0;
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0U) != 0x80) return 0;
  }
  const bool overlong = (byte(0) == 0xE0 && byte(1) < 0xA0) || (byte(0) == 0xF0 && byte(1) < 0x90);
  const bool outside = (byte(0) == 0xED && byte(1) > 0x9F) || (byte(0) == 0xF4 && byte(1) > 0x8F);
  return overlong || outside ? 0 : length;
}

double roundedToDigits(double value, int digits) {
  return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

std::string printable(std::string_view text, std::size_t mostBytes) {
  std::string shown;
  while (!text.empty() && shown.size() < mostBytes) {
    const std::size_t length = utf8Length(text);
    const bool plain = length > 1 || (length == 1 && text[0] >= ' ' && text[0] != '\x7f');
    shown += plain ? text.substr(0, length) : "?";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text.empty() ? shown : shown + "…";
}

std::string inQuotes(std::string_view text) {
  return '"' + printable(text, 48) + '"';
}

std::string shortened(std::string_view text, std::size_t mostCharacters) {
  std::size_t end = 0;
  std::size_t lastStart = 0;
  for (std::size_t count = 0; count < mostCharacters && end < text.size(); ++count) {
    lastStart = end;
    end += std::max<std::size_t>(utf8Length(text.substr(end)), 1);
  }
  return end == text.size() ? std::string(text) : std::string(text.substr(0, lastStart)) + "…";
}

std::filesystem::path toPath(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

std::string pathText(const std::filesystem::path& path) {
  const std::u8string text = path.generic_u8string();
  return {text.begin(), text.end()};
}

std::optional<std::uint32_t> parseHexColour(std::string_view text) {
  if (text.size() != 7 || text[0] != '#') return std::nullopt;
  std::uint32_t colour = 0;
  const char* const end = text.data() + text.size();
  return std::from_chars(text.data() + 1, end, colour, 16).ptr == end ? std::optional(colour)
                                                                      : std::nullopt;
}

}  // namespace sarah
