#include "ui/math/math_font.h"

#include <QFontMetricsF>
#include <QGuiApplication>
#include <QResource>
#include <QTransform>
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <span>

namespace sarah::ui {
namespace {

/// Bounds the work for one brace or bracket. Sixty parts are far larger than any window.
constexpr int kMostRepeats = 60;

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

QPainterPath& pathAt(void* data) {
  return *static_cast<QPainterPath*>(data);
}

/// Callbacks that draw a glyph into a QPainterPath, with y turned downwards.
hb_draw_funcs_t* makePen() {
  hb_draw_funcs_t* pen = hb_draw_funcs_create();
  const auto move = [](auto*, void* path, auto*, float x, float y, void*) {
    pathAt(path).moveTo(x, -y);
  };
  const auto line = [](auto*, void* path, auto*, float x, float y, void*) {
    pathAt(path).lineTo(x, -y);
  };
  const auto curve = [](auto*, void* path, auto*, float x1, float y1, float x2, float y2, float x,
                        float y, void*) { pathAt(path).cubicTo(x1, -y1, x2, -y2, x, -y); };
  hb_draw_funcs_set_move_to_func(pen, move, nullptr, nullptr);
  hb_draw_funcs_set_line_to_func(pen, line, nullptr, nullptr);
  hb_draw_funcs_set_cubic_to_func(pen, curve, nullptr, nullptr);
  hb_draw_funcs_make_immutable(pen);
  return pen;
}

/// The font file as HarfBuzz reads it.
struct Face {
  Face() {
    hb_font_set_scale(font.get(), static_cast<int>(kEm), static_cast<int>(kEm));
    hb_font_make_immutable(font.get());
    const Owned<hb_set_t> lookups(hb_set_create(), hb_set_destroy);
    const std::array<hb_tag_t, 2> features{hb_tag_from_string("ssty", -1), 0};
    hb_ot_layout_collect_lookups(face.get(), hb_tag_from_string("GSUB", -1), nullptr, nullptr,
                                 features.data(), lookups.get());
    scriptFormsLookup = hb_set_get_min(lookups.get());
  }

  QByteArray bytes = QResource(":/fonts/latinmodern-math.otf").uncompressedData();
  Owned<hb_blob_t> blob{hb_blob_create(bytes.constData(), static_cast<unsigned>(bytes.size()),
                                       HB_MEMORY_MODE_READONLY, nullptr, nullptr),
                        hb_blob_destroy};
  Owned<hb_face_t> face{hb_face_create(blob.get(), 0), hb_face_destroy};
  Owned<hb_font_t> font{hb_font_create(face.get()), hb_font_destroy};
  Owned<hb_draw_funcs_t> pen{makePen(), hb_draw_funcs_destroy};
  unsigned scriptFormsLookup = 0;
};

const Face& face() {
  static const Face loaded;
  return loaded;
}

hb_font_t* font() {
  return face().font.get();
}

/// 0 if the font lacks the character.
hb_codepoint_t glyphOf(char32_t code) {
  hb_codepoint_t id = 0;
  hb_font_get_nominal_glyph(font(), code, &id);
  return id;
}

/// From the smallest to the largest.
std::vector<hb_ot_math_glyph_variant_t> variantsOf(hb_codepoint_t id, hb_direction_t direction) {
  unsigned count = 16;
  std::vector<hb_ot_math_glyph_variant_t> variants(count);
  hb_ot_math_get_glyph_variants(font(), id, direction, 0, &count, variants.data());
  variants.resize(count);
  return variants;
}

void measureInk(MathBox& box) {
  const QRectF ink = box.outline.boundingRect();
  box.ascent = -ink.top();
  box.descent = ink.bottom();
}

/// Overlapping parts as one shape, so that no seam shows. They must enclose no holes.
QPainterPath merged(QPainterPath parts) {
  parts.setFillRule(Qt::WindingFill);
  QPainterPath whole;
  for (QPolygonF& contour : parts.simplified().toSubpathPolygons()) {
    if (inkArea(contour) < 0) std::ranges::reverse(contour);
    whole.addPolygon(contour);
  }
  return whole;
}

}  // namespace

MathFont::MathFont(TexStyle style) {
  if (style == TexStyle::Script) scriptLevel_ = 1;
  if (style == TexStyle::ScriptScript) scriptLevel_ = 2;
  // The last is 0.5 in print, which is too small to read on a screen.
  scale_ = std::array{1.0, 0.7, 0.55}[scriptLevel_];
}

double MathFont::operator[](hb_ot_math_constant_t constant) const {
  return hb_ot_math_get_constant(font(), constant) * scale_;
}

bool MathFont::has(char32_t code) {
  return glyphOf(code) != 0;
}

MathBox MathFont::glyph(hb_codepoint_t id) const {
  QPainterPath path;
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font(), id, face().pen.get(), &path);
#else
  hb_font_get_glyph_shape(font(), id, face().pen.get(), &path);
#endif
  MathBox box{.outline = QTransform::fromScale(scale_, scale_).map(path),
              .width = hb_font_get_glyph_h_advance(font(), id) * scale_,
              .italicCorrection = hb_ot_math_get_glyph_italics_correction(font(), id) * scale_,
              .accentX = hb_ot_math_get_glyph_top_accent_attachment(font(), id) * scale_,
              .isCharacter = true};
  measureInk(box);
  return box;
}

MathBox MathFont::character(char32_t code) const {
  const hb_codepoint_t id = glyphOf(code);
  if (id == 0) return borrowed(code);
  std::array<hb_codepoint_t, 2> forms{};
  unsigned count = scriptLevel_;
  if (count > 0) {
    hb_ot_layout_lookup_get_glyph_alternates(face().face.get(), face().scriptFormsLookup, id, 0,
                                             &count, forms.data());
  }
  return glyph(count > 0 && forms[count - 1] != 0 ? forms[count - 1] : id);
}

MathBox MathFont::borrowed(char32_t code) const {
  MathBox box{.isCharacter = true};
  // Qt has no fonts without an application.
  if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr) {
    box.addRule(0, 0, em() / 2, em() / 2);
    return box;
  }
  QFont other;
  // Interface fonts have larger letters for their size than Latin Modern has.
  other.setPixelSize(qRound(0.85 * em()));
  other.setHintingPreference(QFont::PreferNoHinting);
  const QString text = QString::fromUcs4(&code, 1);
  box.outline.addText(0, 0, other, text);
  double area = 0;
  for (const QPolygonF& contour : box.outline.toSubpathPolygons()) area += inkArea(contour);
  if (area < 0) box.outline = box.outline.toReversed();
  box.width = QFontMetricsF(other).horizontalAdvance(text);
  box.accentX = box.width / 2;
  measureInk(box);
  return box;
}

MathBox MathFont::tall(char32_t code, double height) const {
  return stretched(code, HB_DIRECTION_BTT, height);
}

MathBox MathFont::wide(char32_t code, double width) const {
  return stretched(code, HB_DIRECTION_LTR, width);
}

MathBox MathFont::accentWithin(char32_t code, double width) const {
  if (!has(code)) return borrowed(code);
  hb_codepoint_t id = glyphOf(code);
  for (const auto& variant : variantsOf(id, HB_DIRECTION_LTR)) {
    if (variant.advance * scale_ <= width) id = variant.glyph;
  }
  return glyph(id);
}

MathBox MathFont::stretched(char32_t code, hb_direction_t direction, double length) const {
  if (!has(code)) return borrowed(code);
  const hb_codepoint_t id = glyphOf(code);
  hb_codepoint_t largest = id;
  for (const auto& variant : variantsOf(id, direction)) {
    if (variant.advance * scale_ >= length) return glyph(variant.glyph);
    largest = variant.glyph;
  }
  const MathBox built = assembled(id, direction, length);
  return built.outline.isEmpty() ? glyph(largest) : built;
}

MathBox MathFont::assembled(hb_codepoint_t id, hb_direction_t direction, double length) const {
  // NOLINTNEXTLINE(bugprone-invalid-enum-default-initialization): its flags may be empty.
  std::array<hb_ot_math_glyph_part_t, 8> recipe{};
  auto count = static_cast<unsigned>(recipe.size());
  hb_ot_math_get_glyph_assembly(font(), id, direction, 0, &count, recipe.data(), nullptr);
  if (count < 2) return {};

  // Repeat the extenders until the parts are long enough, then share the excess among the joints.
  const double leastOverlap = hb_ot_math_get_min_connector_overlap(font(), direction) * scale_;
  std::vector<hb_ot_math_glyph_part_t> parts;
  double overlap = 0;
  for (int repeats = 1; repeats <= kMostRepeats && overlap < leastOverlap; ++repeats) {
    parts.clear();
    for (const auto& part : std::span(recipe).first(count)) {
      const bool extends = (part.flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER) != 0;
      parts.insert(parts.end(), extends ? repeats : 1, part);
    }
    double total = 0;
    for (const auto& part : parts) total += part.full_advance * scale_;
    overlap = (total - length) / static_cast<double>(parts.size() - 1);
  }

  const bool vertical = direction == HB_DIRECTION_BTT;
  MathBox box;
  double along = 0;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    if (at > 0) {
      const int connector =
          std::min(parts[at - 1].end_connector_length, parts[at].start_connector_length);
      along -= std::max(leastOverlap, std::min(overlap, connector * scale_));
    }
    const MathBox part = glyph(parts[at].glyph);
    box.place(part, vertical ? 0 : along, vertical ? along + part.descent : 0);
    along += parts[at].full_advance * scale_;
  }
  box.outline = merged(box.outline);
  measureInk(box);
  return box;
}

}  // namespace sarah::ui
