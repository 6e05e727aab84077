#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/math/tex_macros.h"

namespace sarah {

/// A stretch of text, or a formula without its dollar signs.
struct ProsePiece {
  enum class Kind : std::uint8_t { Text, Inline, Display };

  Kind kind = Kind::Text;
  std::string text;

  bool operator==(const ProsePiece&) const = default;
};

/// Finds the formulas in Markdown: $…$ or \(…\) in a line, and $$…$$, \[…\] or an environment such
/// as align for display.
///
/// A single $ opens a formula only if no space follows it. The next $ must close it, with no space
/// before it and no digit after it, so "$5 or $6" stays text. So do \$ and anything in backticks.
/// Spaces on both sides are allowed around what is plainly TeX, as in "$ \eta = 1 $". No formula
/// reaches across an empty line.
std::vector<ProsePiece> splitProse(std::string_view prose);
/// The same with the macros written out. A formula that holds only definitions is left out, and
/// one that cannot be expanded stays as it is.
std::vector<ProsePiece> splitProse(std::string_view prose, const TexMacros& macros);
/// A sentence on each formula that cannot be read.
std::vector<std::string> formulaFaults(std::string_view prose, const TexMacros& macros = {});

/// The same text with each formula spelt in Unicode. One that cannot be read stays as it is.
std::string spelledOut(std::string_view prose);

}  // namespace sarah
