#pragma once

#include <span>

#include "ui/math/math_font.h"

// TeX's rules for turning atoms into boxes, with the lengths that an OpenType font gives for them.

namespace sarah::ui {

/// One of TeX's eight styles. In a cramped one, as under a root, superscripts sit lower.
struct LayoutStyle {
  MathFont font() const { return MathFont(size); }
  bool isDisplay() const { return size == TexStyle::Display; }
  bool isScript() const { return size == TexStyle::Script || size == TexStyle::ScriptScript; }
  LayoutStyle cramp() const { return {size, true}; }
  LayoutStyle script() const {
    return {isScript() ? TexStyle::ScriptScript : TexStyle::Script, cramped};
  }
  LayoutStyle numerator() const {
    return isDisplay() ? LayoutStyle{TexStyle::Text, cramped} : script();
  }

  TexStyle size = TexStyle::Text;
  bool cramped = false;
};

/// The blank on each side of a fraction, and the width of the delimiter in "\right.".
inline constexpr double kNullDelimiterEms = 0.12;

/// A box for each atom, whose width takes in the space up to the next.
std::vector<MathBox> layOutAtoms(const MathList& list, LayoutStyle style);
MathBox inRow(std::span<const MathBox> boxes);
MathBox layOut(const MathList& list, LayoutStyle style);

MathBox layOut(const nucleus::Fraction& fraction, LayoutStyle style);
MathBox layOut(const nucleus::Root& root, LayoutStyle style);
MathBox layOut(const nucleus::Accent& accent, LayoutStyle style);
MathBox layOut(const nucleus::Table& table, LayoutStyle style);

/// `base`, which is the atom's content, with the atom's scripts or limits.
MathBox withScripts(const MathBox& base, const Atom& atom, LayoutStyle style);

}  // namespace sarah::ui
