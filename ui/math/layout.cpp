#include "ui/math/layout.h"

#include <algorithm>

#include "ui/theme.h"

namespace sarah::ui {
namespace {

using namespace nucleus;

/// TeX's table of spaces between classes, in eighteenths of an em.
int spaceBetween(AtomClass left, AtomClass right, bool inScript) {
  using enum AtomClass;
  const auto either = [&](AtomClass one) { return left == one || right == one; };
  const bool operatorFollows = right == Operator && (left == Ordinary || left == Operator ||
                                                     left == Closing || left == Inner);
  if (operatorFollows || (left == Operator && right == Ordinary)) return 3;
  if (inScript || left == None || left == Opening) return 0;
  if (left == Punctuation) return 3;
  if (right == Punctuation) return left == Inner ? 3 : 0;
  if (right == Closing) return 0;
  if (either(Relation)) return left == right ? 0 : 5;
  if (either(Binary)) return 4;
  return either(Inner) ? 3 : 0;
}

MathBox letter(char32_t code, Alphabet alphabet, const MathFont& font) {
  const char32_t styled = inAlphabet(code, alphabet);
  // The font has no small calligraphic letters.
  return font.character(MathFont::has(styled) ? styled : inAlphabet(code, Alphabet::Usual));
}

/// The font sets ‖ closer to its neighbours than TeX does, and on a screen they would touch.
MathBox withBearings(const MathBox& sign, char32_t code, const MathFont& font) {
  if (code != U'‖') return sign;
  const double bearing = 0.05 * font.em();
  MathBox box{.width = sign.width + 2 * bearing, .isCharacter = sign.isCharacter};
  box.place(sign, bearing);
  return box;
}

MathBox delimiter(char32_t code, double height, const MathFont& font) {
  if (code == 0) return {.width = kNullDelimiterEms * font.em()};
  const MathBox sign = font.tall(code, height).centredAt(font[HB_OT_MATH_CONSTANT_AXIS_HEIGHT]);
  return withBearings(sign, code, font);
}

/// Visits an atom's content and lays it out.
struct ContentLayout {
  MathBox operator()(const Symbol& symbol) const {
    const MathFont font = style.font();
    if (atomClass == AtomClass::Operator) {
      const double least =
          style.isDisplay() ? font[HB_OT_MATH_CONSTANT_DISPLAY_OPERATOR_MIN_HEIGHT] : 0;
      return delimiter(symbol.code, least, font);
    }
    MathBox box = letter(symbol.code, symbol.alphabet, font);
    // Upright letters run on into words, as in \mathrm{Var}.
    if (symbol.alphabet == Alphabet::Upright) box.italicCorrection = 0;
    box.width += box.italicCorrection;
    return withBearings(box, symbol.code, font);
  }
  MathBox operator()(const Words& words) const {
    MathBox box;
    for (const char32_t code : words.text) {
      if (code == U'\u2009')
        box.width += style.font().em() / 6;
      else
        box.append(letter(code, words.alphabet, style.font()));
    }
    box.isCharacter = words.text.size() == 1;
    box.accentX = box.width / 2;
    return box;
  }
  MathBox operator()(const Delimiter& sign) const {
    if (!sign.height) return {};  // growDelimiters() makes it, once its neighbours are known.
    // LaTeX's \big asks for a little less than its nominal height, and gets the next form up.
    return delimiter(sign.code, 0.95 * *sign.height * style.font().em(), style.font());
  }
  MathBox operator()(const Group& group) const { return layOut(group.body, style); }
  MathBox operator()(const Fenced& fenced) const { return layOut(fenced.body, style); }
  MathBox operator()(const Space& space) const { return {.width = space.ems * style.font().em()}; }
  MathBox operator()(const StyleChange&) const { return {}; }
  MathBox operator()(const auto& structure) const { return layOut(structure, style); }

  LayoutStyle style;
  AtomClass atomClass = AtomClass::Ordinary;
};

/// Makes the delimiters of \left, \middle and \right as tall as the rest of their list asks.
void growDelimiters(const MathList& list, const MathFont& font, std::vector<MathBox>& boxes) {
  const double axis = font[HB_OT_MATH_CONSTANT_AXIS_HEIGHT];
  double reach = 0;
  for (const MathBox& box : boxes) reach = std::max({reach, box.ascent - axis, box.descent + axis});
  // TeX's \delimiterfactor and \delimitershortfall: a delimiter may fall a little short.
  const double height = std::max(2 * reach * 0.901, 2 * reach - font.em() / 2);
  for (std::size_t at = 0; at < list.size(); ++at) {
    const auto* sign = std::get_if<Delimiter>(&list[at].content);
    if (sign == nullptr || sign->height) continue;
    const double spaceAfter = boxes[at].width;
    boxes[at] = delimiter(sign->code, height, font);
    boxes[at].width += spaceAfter;
  }
}

}  // namespace

std::vector<MathBox> layOutAtoms(const MathList& list, LayoutStyle style) {
  const MathFont outerFont = style.font();
  std::vector<MathBox> boxes;
  AtomClass previous = AtomClass::None;
  for (const Atom& atom : list) {
    if (const auto* change = std::get_if<StyleChange>(&atom.content)) style.size = change->style;
    if (atom.atomClass != AtomClass::None) {
      if (!boxes.empty()) {
        const int space = spaceBetween(previous, atom.atomClass, style.isScript());
        boxes.back().width += space * style.font().em() / 18;
      }
      previous = atom.atomClass;
    }
    const MathBox content = std::visit(ContentLayout{style, atom.atomClass}, atom.content);
    boxes.push_back(withScripts(content, atom, style));
  }
  growDelimiters(list, outerFont, boxes);
  for (std::size_t at = 0; at < list.size(); ++at) {
    if (const std::optional<std::uint32_t> colour = list[at].colour)
      boxes[at].tints.push_back({QColor(*colour), std::exchange(boxes[at].outline, {})});
    if (const std::optional<Pictured> part = list[at].pictured) {
      const QColor own = Theme::light().colourOf(*part);
      boxes[at].tints.push_back({own.isValid() ? Theme::light().readable(own) : own,
                                 std::exchange(boxes[at].outline, {}), part});
    }
  }
  return boxes;
}

MathBox inRow(std::span<const MathBox> boxes) {
  if (boxes.size() == 1) return boxes.front();
  MathBox row;
  double x = 0;
  for (const MathBox& box : boxes) {
    row.place(box, x);
    x += box.width;
  }
  row.width = x;  // Less than the furthest box, if it ends in a negative space.
  return row;
}

MathBox layOut(const MathList& list, LayoutStyle style) {
  return inRow(layOutAtoms(list, style));
}

}  // namespace sarah::ui
