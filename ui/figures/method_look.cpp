#include "ui/figures/method_look.h"

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "core/experiment/method_colours.h"

namespace sarah::ui {

QColor colourOf(const MethodEntry& entry, const Theme& theme) {
  if (!entry.style.colour) return theme.methodColour(entry.colour);
  // A colour of the palette is kept as on white, and has its own form in the dark.
  const QColor chosen(*entry.style.colour);
  for (int hue = 0; hue < kPaletteHues; ++hue) {
    if (Theme::light().methodColour(hue) == chosen) return theme.methodColour(hue);
  }
  return chosen;
}

std::optional<MarkShape> shapeOf(Marker marker) {
  static const std::map<Marker, std::optional<MarkShape>> shapes{
      {Marker::None, std::nullopt},          {Marker::Circle, MarkShape::Dot},
      {Marker::Square, MarkShape::Square},   {Marker::Triangle, MarkShape::Triangle},
      {Marker::Diamond, MarkShape::Lozenge}, {Marker::Cross, MarkShape::Cross},
      {Marker::Star, MarkShape::Star},       {Marker::Plus, MarkShape::Plus}};
  return shapes.at(marker);
}

Stroke forPaper(Stroke stroke, std::size_t place) {
  // Nine markers against seven dashes: 63 curves look different.
  using enum MarkShape;
  constexpr std::array kShapes{Dot, Square, Triangle, Lozenge, Cross, Star, Plus, Ring, Diamond};
  stroke.dashes = methodDashes(static_cast<int>(place));
  stroke.marker = kShapes[place % kShapes.size()];
  return stroke;
}

Stroke strokeOf(const Experiment& experiment, std::size_t index, const Theme& theme) {
  constexpr std::size_t kMostByColour = 3;
  const std::span methods(experiment.methods);
  const MethodEntry& entry = methods[index];
  const MethodStyle& style = entry.style;
  Stroke stroke{colourOf(entry, theme), style.width.value_or(MethodStyle::kUsualWidth)};
  if (methods.size() > kMostByColour || entry.colour >= kPaletteHues)
    stroke.dashes = methodDashes(entry.colour);
  if (theme.design == Design::Paper) {
    stroke =
        forPaper(stroke, std::ranges::count(methods.first(index), false, &MethodEntry::hidden));
    if (std::ranges::count(methods, false, &MethodEntry::hidden) <= 2) stroke.marker.reset();
  }
  if (style.dash) stroke.dashes = methodDashes(static_cast<int>(*style.dash));
  if (style.marker) stroke.marker = shapeOf(*style.marker);
  return stroke;
}

}  // namespace sarah::ui
