#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sarah {

/// A stretch of text, or a formula without its dollar signs.
struct ProsePiece {
  enum class Kind : std::uint8_t { Text, Inline, Display };

  Kind kind = Kind::Text;
  std::string text;

  bool operator==(const ProsePiece&) const = default;
};

/// Finds the formulas in Markdown: $…$ in a line, and $$…$$ for display.
///
/// A single $ opens a formula only if no space follows it. The next $ must close it, with no space
/// before it and no digit after it, so "$5 or $6" stays text. So do \$ and anything in backticks.
/// No formula reaches across an empty line.
std::vector<ProsePiece> splitProse(std::string_view prose);

/// The same text with each formula spelt in Unicode. One that cannot be read stays as it is.
std::string spelledOut(std::string_view prose);

}  // namespace sarah
