// Fractions, roots and accents.

#include <algorithm>

#include "ui/math/layout.h"

namespace sarah::ui {
namespace {

using nucleus::Accent;

/// How far a numerator's baseline is above the fraction's, and the denominator's below it.
struct Shifts {
  double rise = 0;
  double drop = 0;
};

Shifts fractionShifts(const MathBox& top, const MathBox& bottom, bool display,
                      const MathFont& font) {
  const double axis = font[HB_OT_MATH_CONSTANT_AXIS_HEIGHT];
  const double clearance = font[HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS] / 2 +
                           // More than the font's gap in a line of text, which is under a pixel.
                           (display ? font[HB_OT_MATH_CONSTANT_FRACTION_NUM_DISPLAY_STYLE_GAP_MIN]
                                    : 2 * font[HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_GAP_MIN]);
  const double rise = font[display ? HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP
                                   : HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_SHIFT_UP];
  const double drop =
      font[display ? HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN
                   : HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_SHIFT_DOWN];
  return {std::max(rise, axis + clearance + top.descent),
          std::max(drop, bottom.ascent + clearance - axis)};
}

MathBox withMark(const MathBox& body, const Accent& accent, const MathFont& font) {
  const MathBox mark =
      font.accentWithin(accent.mark, accent.kind == Accent::Kind::Wide ? body.width : 0);
  const double centre = body.isCharacter ? body.accentX : body.width / 2;
  // The mark is drawn to suit a small letter, and goes up by as much as the body is taller.
  const double rise = std::max(0.0, body.ascent - font[HB_OT_MATH_CONSTANT_ACCENT_BASE_HEIGHT]);
  MathBox box = body;
  box.place(mark, centre - mark.outline.boundingRect().center().x(), rise);
  box.width = body.width;
  return box;
}

MathBox withLine(const MathBox& body, bool above, const MathFont& font) {
  const double thickness = font[HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS];
  const double gap = font[HB_OT_MATH_CONSTANT_OVERBAR_VERTICAL_GAP];
  MathBox box;
  box.append(body);
  box.addRule(0, above ? box.ascent + gap : -box.descent - gap - thickness, box.width, thickness);
  return box;
}

MathBox withBrace(const MathBox& body, char32_t code, bool above, const MathFont& font) {
  const MathBox brace = font.wide(code, body.width);
  const double gap = font[HB_OT_MATH_CONSTANT_OVERBAR_VERTICAL_GAP];
  const double width = std::max(body.width, brace.width);
  MathBox box;
  box.place(body, (width - body.width) / 2);
  box.place(brace, (width - brace.width) / 2,
            above ? box.ascent + gap + brace.descent : -box.descent - gap - brace.ascent);
  return box;
}

MathBox withFrame(const MathBox& body, const MathFont& font) {
  const double thickness = font[HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS];
  const double inset = 0.3 * font.em() + thickness;
  const double width = body.width + 2 * inset;
  const double bottom = -body.descent - inset;
  const double height = body.height() + 2 * inset;
  MathBox box;
  box.place(body, inset);
  for (const double rise : {bottom, bottom + height - thickness})
    box.addRule(0, rise, width, thickness);
  for (const double x : {0.0, width - thickness}) box.addRule(x, bottom, thickness, height);
  return box;
}

MathBox overArrow(const MathBox& label, char32_t code, const MathFont& font) {
  MathBox box = font.wide(code, label.width + 0.7 * font.em());
  box.isCharacter = false;
  box.place(label, (box.width - label.width) / 2, box.ascent + label.descent);
  return box;
}

}  // namespace

MathBox layOut(const nucleus::Fraction& fraction, LayoutStyle style) {
  style.size = fraction.style.value_or(style.size);
  const MathFont font = style.font();
  const MathBox top = layOut(fraction.numerator, style.numerator());
  const MathBox bottom = layOut(fraction.denominator, style.numerator().cramp());
  const auto [rise, drop] = fractionShifts(top, bottom, style.isDisplay(), font);
  const double width = std::max(top.width, bottom.width);
  const double margin = fraction.ruled ? kNullDelimiterEms * font.em() : 0;
  MathBox box{.width = width + 2 * margin};
  box.place(top, margin + (width - top.width) / 2, rise);
  box.place(bottom, margin + (width - bottom.width) / 2, -drop);
  if (fraction.ruled) {
    const double thickness = font[HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS];
    box.addRule(margin, font[HB_OT_MATH_CONSTANT_AXIS_HEIGHT] - thickness / 2, width, thickness);
  }
  return box;
}

MathBox layOut(const nucleus::Root& root, LayoutStyle style) {
  const MathFont font = style.font();
  const MathBox body = layOut(root.radicand, style.cramp());
  const double thickness = font[HB_OT_MATH_CONSTANT_RADICAL_RULE_THICKNESS];
  const double gap = font[style.isDisplay() ? HB_OT_MATH_CONSTANT_RADICAL_DISPLAY_STYLE_VERTICAL_GAP
                                            : HB_OT_MATH_CONSTANT_RADICAL_VERTICAL_GAP];
  const double needed = body.height() + gap + thickness;
  const MathBox sign = font.tall(U'√', needed);
  // A sign that is taller than needed shares its excess above and below the body.
  const double top = body.ascent + gap + thickness + std::max(0.0, sign.height() - needed) / 2;

  MathBox box;
  double x = 0;
  if (!root.index.empty()) {
    const MathBox index = layOut(root.index, {TexStyle::ScriptScript, true});
    const double indent = font[HB_OT_MATH_CONSTANT_RADICAL_KERN_BEFORE_DEGREE];
    x = std::max(0.0, indent + index.width + font[HB_OT_MATH_CONSTANT_RADICAL_KERN_AFTER_DEGREE]);
    box.place(index, indent, top - 0.4 * sign.height());
  }
  box.place(sign, x, top - sign.ascent);
  box.place(body, x + sign.width);
  box.addRule(x + sign.width, top - thickness, body.width, thickness);
  return box;
}

MathBox layOut(const Accent& accent, LayoutStyle style) {
  using enum Accent::Kind;
  const MathFont font = style.font();
  if (accent.kind == BraceAbove || accent.kind == BraceBelow)
    return withBrace(layOut(accent.body, style), accent.mark, accent.kind == BraceAbove, font);
  if (accent.kind == Frame) return withFrame(layOut(accent.body, style), font);
  if (accent.kind == Arrow)
    return overArrow(layOut(accent.body, style.script()), accent.mark, font);
  if (accent.kind == Hidden) {
    const MathBox body = layOut(accent.body, style);
    return {.width = body.width, .ascent = body.ascent, .descent = body.descent};
  }
  if (accent.kind == LineBelow) return withLine(layOut(accent.body, style), false, font);
  const MathBox body = layOut(accent.body, style.cramp());
  return accent.kind == LineAbove ? withLine(body, true, font) : withMark(body, accent, font);
}

}  // namespace sarah::ui
