#include "core/data/cell_value.h"

#include <algorithm>
#include <array>
#include <string>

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
  if (cell.size() > kLongestNumber || cell.find_first_of("0123456789") == cell.npos)
    return std::nullopt;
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

}  // namespace

bool isNanText(std::string_view cell) {
  // "Nan" is a name.
  return cell == "nan" || cell == "NaN" || cell == "NAN" || cell == "-nan";
}

bool isMissing(std::string_view cell) {
  constexpr std::array<std::string_view, 7> kMarks{"", "?", "na", "n/a", "#n/a", "null", "<na>"};
  if (cell.size() > 4 || (!cell.empty() && cell[0] >= '0' && cell[0] <= '9')) return false;
  return isNanText(cell) || std::ranges::count(kMarks, lowerCase(cell)) > 0;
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
