#pragma once

#include <hb-ot.h>

#include "core/math/tex.h"
#include "ui/math/box.h"

namespace sarah::ui {

/// Latin Modern Math at the size of one of TeX's styles. The font is compiled into the program and
/// never changes, so any thread may use it. Lengths are in the units of kEm.
class MathFont {
 public:
  explicit MathFont(TexStyle style);

  double em() const { return kEm * scale_; }
  /// A length from the font's OpenType MATH table.
  double operator[](hb_ot_math_constant_t constant) const;

  static bool has(char32_t code);
  /// In scripts, the sturdier form drawn for that size. A character that the font lacks is taken
  /// from the application's font.
  MathBox character(char32_t code) const;
  /// The smallest form that is at least `height` tall, built from parts if none is.
  MathBox tall(char32_t code, double height) const;
  /// The same, for a brace that is at least `width` wide.
  MathBox wide(char32_t code, double width) const;
  /// The widest form of an accent that is no wider than `width`, or else its narrowest.
  MathBox accentWithin(char32_t code, double width) const;

 private:
  MathBox glyph(hb_codepoint_t id) const;
  MathBox stretched(char32_t code, hb_direction_t direction, double length) const;
  MathBox assembled(hb_codepoint_t id, hb_direction_t direction, double length) const;
  MathBox borrowed(char32_t code) const;

  /// 0, or 1 in a script, or 2 in a script's script.
  unsigned scriptLevel_ = 0;
  double scale_ = 1;
};

}  // namespace sarah::ui
