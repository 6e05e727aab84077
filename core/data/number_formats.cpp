#include "core/data/number_formats.h"

#include <algorithm>

#include "core/support/text.h"

// The formats are those of ECMA-376, Part 1, sections 18.8.30 and 18.8.31.
namespace sarah {

Shown shownByBuiltInFormat(Index id) {
  const auto within = [id](Index low, Index high) { return id >= low && id <= high; };
  // From 27 on they are Chinese, Japanese and Korean, and from 71 on Thai.
  if (within(45, 47) || within(78, 80)) return Shown::Duration;
  const bool isDate = within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81);
  return isDate ? Shown::Date : Shown::Number;
}

Shown shownByFormat(std::string_view format) {
  const std::string lower = lowerCase(format);
  std::string codes;
  bool elapsed = false;
  for (std::size_t at = 0; at < lower.size() && lower[at] != ';'; ++at) {
    const char letter = lower[at];
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(lower.find(letter == '"' ? '"' : ']', at + 1), lower.size());
      elapsed = elapsed || (letter == '[' && lower.find_first_not_of("hms", at + 1) == end);
      at = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (letter != '0' || !codes.ends_with("s.")) {
      codes += letter;
    }
  }
  const auto has = [&](const char* letters) { return codes.find_first_of(letters) != codes.npos; };
  // Beside the places for digits, letters are a unit that was not put in quotes.
  if (has("0#?")) return Shown::Number;
  if (elapsed || (has("s") && !has("dyh"))) return Shown::Duration;
  return has("dyhm") ? Shown::Date : Shown::Number;
}

}  // namespace sarah
