// Subscripts and superscripts, beside their base or above and below it.

#include <algorithm>

#include "ui/math/layout.h"

namespace sarah::ui {
namespace {

/// TeX lowers a subscript this far when there is no superscript. The font gives only the deeper
/// drop for when there is one, which would push lines of text apart.
constexpr double kLoneSubscriptEms = 0.15;

MathBox withLimits(const MathBox& base, const std::optional<MathBox>& below,
                   const std::optional<MathBox>& above, const MathFont& font) {
  const double width = std::max({base.width, below ? below->width : 0, above ? above->width : 0});
  const double lean = base.italicCorrection / 2;
  MathBox box;
  box.place(base, (width - base.width) / 2);
  if (above) {
    const double rise = std::max(font[HB_OT_MATH_CONSTANT_UPPER_LIMIT_BASELINE_RISE_MIN],
                                 font[HB_OT_MATH_CONSTANT_UPPER_LIMIT_GAP_MIN] + above->descent);
    box.place(*above, (width - above->width) / 2 + lean, base.ascent + rise);
  }
  if (below) {
    const double drop = std::max(font[HB_OT_MATH_CONSTANT_LOWER_LIMIT_BASELINE_DROP_MIN],
                                 font[HB_OT_MATH_CONSTANT_LOWER_LIMIT_GAP_MIN] + below->ascent);
    box.place(*below, (width - below->width) / 2 - lean, -base.descent - drop);
  }
  return box;
}

double superscriptRise(const MathBox& base, const MathBox& script, LayoutStyle style) {
  const MathFont font = style.font();
  const double usual = font[style.cramped ? HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP_CRAMPED
                                          : HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP];
  const double fromBase = base.ascent - font[HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX];
  return std::max({usual, base.isCharacter ? 0 : fromBase,
                   script.descent + font[HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MIN]});
}

double subscriptDrop(const MathBox& base, const MathBox& script, bool alone, const MathFont& font) {
  const double usual =
      alone ? kLoneSubscriptEms * font.em() : font[HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN];
  // TeX's drop below a tall base; the font's is four times as much.
  const double fromBase = base.descent + 0.05 * font.em();
  return std::max({usual, base.isCharacter ? 0 : fromBase,
                   script.ascent - font[HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX]});
}

MathBox withSideScripts(const MathBox& base, const std::optional<MathBox>& below,
                        const std::optional<MathBox>& above, LayoutStyle style) {
  const MathFont font = style.font();
  double rise = above ? superscriptRise(base, *above, style) : 0;
  double drop = below ? subscriptDrop(base, *below, !above, font) : 0;
  if (above && below) {
    // Where they would touch, the superscript gives way as far as it may, then the subscript.
    const double bottom = rise - above->descent;
    const double gap = bottom + drop - below->ascent;
    const double lack = std::max(0.0, font[HB_OT_MATH_CONSTANT_SUB_SUPERSCRIPT_GAP_MIN] - gap);
    const double lift = std::clamp(
        font[HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT] - bottom, 0.0, lack);
    rise += lift;
    drop += lack - lift;
  }
  MathBox box;
  box.place(base, 0);
  box.width -= base.italicCorrection;
  if (below) box.place(*below, box.width, -drop);
  if (above) box.place(*above, base.width, rise);
  box.width += font[HB_OT_MATH_CONSTANT_SPACE_AFTER_SCRIPT];
  return box;
}

}  // namespace

MathBox withScripts(const MathBox& base, const Atom& atom, LayoutStyle style) {
  if (!atom.subscript && !atom.superscript) return base;
  std::optional<MathBox> below;
  std::optional<MathBox> above;
  if (atom.subscript) below = layOut(*atom.subscript, style.script().cramp());
  if (atom.superscript) above = layOut(*atom.superscript, style.script());
  const bool limits = atom.limits == ScriptLimits::Always ||
                      (atom.limits == ScriptLimits::InDisplay && style.isDisplay());
  return limits ? withLimits(base, below, above, style.font())
                : withSideScripts(base, below, above, style);
}

}  // namespace sarah::ui
