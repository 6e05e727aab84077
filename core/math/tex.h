#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/math/alphabets.h"
#include "core/support/pictured.h"

namespace sarah {

inline constexpr std::size_t kMostTexBytes = 2000;
inline constexpr int kMostTexDepth = 24;
inline constexpr std::size_t kMostTexRows = 24;
inline constexpr std::size_t kMostTexColumns = 12;

struct Atom;
/// A formula or a part of one, from left to right.
using MathList = std::vector<Atom>;

/// TeX's classes, which decide the space between neighbours. Spaces and style changes have None.
enum class AtomClass {
  None,
  Ordinary,
  Operator,
  Binary,
  Relation,
  Opening,
  Closing,
  Punctuation,
  Inner
};

enum class TexStyle { Display, Text, Script, ScriptScript };

/// When an atom's scripts go above and below it, and not at its side.
enum class ScriptLimits { Never, InDisplay, Always };

/// What an atom can hold.
namespace nucleus {

struct Group {
  MathList body;
};

struct Symbol {
  char32_t code = 0;
  Alphabet alphabet = Alphabet::Usual;
};

/// Text, or the name of an operator.
struct Words {
  std::u32string text;
  Alphabet alphabet = Alphabet::Upright;
};

struct Fraction {
  MathList numerator;
  MathList denominator;
  /// Empty where it follows its surroundings.
  std::optional<TexStyle> style;
  /// A binomial coefficient has no rule.
  bool ruled = true;
};

struct Root {
  MathList radicand;
  MathList index;
};

struct Accent {
  enum class Kind {
    Narrow,
    Wide,
    LineAbove,
    LineBelow,
    BraceAbove,
    BraceBelow,
    Frame,
    Arrow,
    Hidden
  };
  MathList body;
  char32_t mark = 0;
  Kind kind = Kind::Narrow;
};

struct Delimiter {
  /// 0 for the blank one, as in "\right.".
  char32_t code = 0;
  /// In ems; empty where it grows with the Fenced list that it is in.
  std::optional<double> height;
};

/// From \left to \right, with the delimiters.
struct Fenced {
  MathList body;
};

struct Table {
  enum class Kind { Aligned, Gathered, Cases, Matrix };
  std::vector<std::vector<MathList>> rows;
  Kind kind = Kind::Aligned;
  /// For an array: l, c or r for each column, and | for each line between them.
  std::string columns;
  /// The rows that have a line above them; one past the last stands for a line below it.
  std::vector<std::size_t> ruledRows;
};

struct Space {
  double ems = 0;
};

/// Holds until the end of its list.
struct StyleChange {
  TexStyle style = TexStyle::Text;
};

}  // namespace nucleus

/// One thing in a formula, with its scripts.
struct Atom {
  /// The class in this place: the minus of "-x" is Ordinary, and the first bar of "|x|" Opening.
  AtomClass atomClass = AtomClass::Ordinary;
  std::variant<nucleus::Group, nucleus::Symbol, nucleus::Words, nucleus::Fraction, nucleus::Root,
               nucleus::Accent, nucleus::Delimiter, nucleus::Fenced, nucleus::Table, nucleus::Space,
               nucleus::StyleChange>
      content;
  ScriptLimits limits = ScriptLimits::Never;
  std::optional<MathList> subscript;
  std::optional<MathList> superscript;
  /// As 0xrrggbb; empty takes that of its surroundings.
  std::optional<std::uint32_t> colour;
  /// What it stands for in the picture, whose colour it then has.
  std::optional<Pictured> pictured;
};

/// Reads the subset of TeX in docs/mathematics.md, without the surrounding dollar signs.
/// Throws InputError, with the cause and the place, for anything else.
MathList parseTex(std::string_view tex);

/// The letters used as variables, each once, in order of appearance: "η", "w", "𝔼", "∇".
/// Bold and accents are dropped. Text, operator names and \mathrm words are left out.
std::vector<std::string> symbolsOf(const MathList& formula);

/// One line of Unicode, for screen readers and the clipboard: "‖vₜ‖² ≤ (2L)/μ".
std::string plainTextOf(const MathList& formula);

}  // namespace sarah
