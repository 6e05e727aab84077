#include "core/data/cell_value.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/support/text.h"

namespace sarah {
namespace {

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != text.npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

/// Takes the separators out of 1,234,567. False if they do not stand between groups of three.
bool removeGrouping(std::string& text, char decimalMark) {
  const std::string separators{decimalMark == '.' ? ',' : '.', ' ', '\''};
  const std::size_t first = text.find_first_of(separators);
  if (first == text.npos) return true;
  const std::size_t begin = text.find_first_not_of("+-");
  const std::size_t end = std::min(text.find(decimalMark), text.size());
  if (first == begin || first > begin + 3 || first >= end || text[begin] == '0' ||
      (end - first) % 4 != 0)
    return false;
  const char separator = text[first];
  for (std::size_t at = begin; at < end; ++at) {
    const bool due = at >= first && (at - first) % 4 == 0;
    if (due ? text[at] != separator : (text[at] < '0' || text[at] > '9')) return false;
  }
  if (text.find(separator, end) != text.npos) return false;
  std::erase(text, separator);
  return true;
}

std::optional<double> decoratedNumber(std::string_view cell, char decimalMark) {
  constexpr std::size_t kLongestNumber = 80;
  if (cell.size() > kLongestNumber || std::ranges::none_of(cell, isDigit)) return std::nullopt;
  std::string text(cell);
  replaceAll(text, "−", "-");
  for (const char* space : {"\u00a0", "\u202f", "\u2009"}) replaceAll(text, space, " ");
  replaceAll(text, "’", "'");
  for (const std::string_view sign : {"$", "€", "£"}) {
    const std::size_t at = text.find(sign);
    if (at == 0 || (at == 1 && text[0] == '-') || text.ends_with(sign)) text.erase(at, sign.size());
  }
  const bool percent = text.ends_with('%');
  if (percent) text.pop_back();
  text = trimmed(text);
  if (!removeGrouping(text, decimalMark)) return std::nullopt;
  std::ranges::replace(text, decimalMark, '.');
  const std::optional<double> number = parseNumber(text);
  return number && percent ? *number / 100 : number;
}

/// The UTF-16 code unit of an escape that starts the text.
std::optional<unsigned> escapedUnit(std::string_view text) {
  unsigned unit = 0;
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_' ||
      std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6])
    return std::nullopt;
  return unit;
}

void appendCodePoint(std::string& text, unsigned point) {
  constexpr std::array kLeads{0x00U, 0xC0U, 0xE0U, 0xF0U};
  unsigned following =
      (point >= 0x80 ? 1U : 0U) + (point >= 0x800 ? 1U : 0U) + (point >= 0x10000 ? 1U : 0U);
  text += static_cast<char>(kLeads[following] | (point >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((point >> (6 * following)) & 0x3FU));
}

}  // namespace

std::string withoutEscapes(std::string_view text) {
  constexpr std::size_t kEscapeBytes = 7;
  std::string plain;
  while (!text.empty()) {
    std::optional<unsigned> point = escapedUnit(text);
    if (!point) plain += text[0];
    text.remove_prefix(point ? kEscapeBytes : 1);
    if (!point) continue;
    const unsigned next = escapedUnit(text).value_or(0);
    if (*point >> 10U == 0x36 && next >> 10U == 0x37) {
      point = 0x10000 + ((*point & 0x3FFU) << 10U) + (next & 0x3FFU);
      text.remove_prefix(kEscapeBytes);
    }
    const bool isHalfOfPair = *point >> 11U == 0x1B;
    appendCodePoint(plain, isHalfOfPair ? 0xFFFD : std::max<unsigned>(*point, ' '));
  }
  return plain;
}

bool isNanText(std::string_view cell) {
  // "Nan" is a name.
  return cell == "nan" || cell == "NaN" || cell == "NAN" || cell == "-nan";
}

bool isErrorText(std::string_view cell) {
  if (cell.starts_with("Err:")) return cell.size() == 7 && isDigit(cell.back());
  if (!cell.starts_with('#') || cell.size() < 3 || cell.size() > 16) return false;
  if (cell == "#N/A" || cell == "#NV" || cell == "#N/D") return true;
  const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  return cell.size() > 4 && (cell.back() == '!' || cell.back() == '?') && !isDigit(cell[1]) &&
         std::ranges::none_of(cell, isSmall);
}

bool isMissing(std::string_view cell) {
  constexpr std::array<std::string_view, 7> kMarks{"", "?", "na", "n/a", "#n/a", "null", "<na>"};
  if (!cell.empty() && isDigit(cell[0])) return false;
  if (cell.size() > 4) return (cell[0] == '#' || cell[0] == 'E') && isErrorText(cell);
  return isNanText(cell) || isErrorText(cell) || std::ranges::count(kMarks, lowerCase(cell)) > 0;
}

std::optional<double> cellNumber(std::string_view cell, char decimalMark) {
  if (decimalMark == '.' || cell.find('.') == cell.npos) {
    if (const std::optional<double> plain = parseNumber(cell)) return plain;
  }
  return decoratedNumber(cell, decimalMark);
}

bool looksNumeric(std::string_view cell) {
  return cellNumber(cell, '.') || cellNumber(cell, ',');
}

}  // namespace sarah
