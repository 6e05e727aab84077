#include <algorithm>
#include <array>
#include <cmath>

#include "ui/plot/plot_labels.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Takes the first of these places that is free. One that has none is laid over its neighbour,
/// and the frame is then cramped.
void addCaption(PlotFrame& frame, Inscription caption, const std::vector<QRectF>& places) {
  const QRectF room = frame.area.adjusted(2, 1, -2, -1);
  const auto isFree = [&](const QRectF& place) {
    const QRectF box = movedInto(place, room);
    return !overlapsAny(box, frame.captions) && !overlapsAny(box, frame.labels) &&
           std::ranges::none_of(frame.names, [&](const CurveName& name) {
             return name.inscription.box.intersects(box);
           });
  };
  const auto found = std::ranges::find_if(places, isFree);
  caption.box = movedInto(found != places.end() ? *found : places.front(), room);
  frame.isCramped = frame.isCramped || found == places.end() || !frame.area.contains(caption.box);
  frame.captions.push_back(std::move(caption));
}

/// A text that names a level line, at its left end or else farther along.
void nameLevel(PlotFrame& frame, const QString& text, double y, const QColor& colour,
               const Theme& theme) {
  const Lettering lettering(text, theme, {0.86}, frame.area.width() - 12 * theme.scale);
  Inscription name =
      inscribe(lettering, {frame.area.left() + 6 * theme.scale, y + theme.scale}, {0, 0}, colour);
  name.isBacked = colour == theme.text;
  const double up = name.box.height() + 2 * theme.scale;
  const bool fitsBelow = name.box.bottom() < frame.area.bottom();
  std::vector<QRectF> places;
  for (const double share : {0.0, 0.35, 0.7}) {
    for (const double rise : {fitsBelow ? 0 : up, up})
      places.push_back(name.box.translated(share * frame.area.width(), -rise));
  }
  addCaption(frame, name, places);
}

void namePoint(PlotFrame& frame, const Caption& caption, const Theme& theme) {
  const Lettering lettering(caption.text, theme, {0.92, QFont::Medium}, 0.9 * frame.area.width());
  const QPointF at = frame.toPixel(caption.at);
  std::vector<QRectF> inside;
  std::vector<QRectF> outside;
  const Point& wanted = caption.side;
  for (const Point& side : std::array<Point, 8>{
           {wanted, {0, 1}, {-wanted.x, wanted.y}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}}) {
    const QPointF away(side.x, -side.y);
    const QPointF gap = away *
                        (side.x * side.y == 0 ? std::max(12.0, caption.clearance + 3)
                                              : std::max(5.0, 0.75 * caption.clearance)) *
                        theme.scale;
    const QRectF box = inscribe(lettering, at + gap, (QPointF(1, 1) - away) / 2, {}).box;
    (frame.area.contains(box) ? inside : outside).push_back(box);
  }
  inside.insert(inside.end(), outside.begin(), outside.end());
  addCaption(frame,
             {.lettering = lettering, .colour = theme.readable(caption.colour), .isBacked = true},
             inside);
}

}  // namespace

void placeCaptions(PlotFrame& frame, const PlotModel& plot, const Theme& theme) {
  if (!plot.placeholder.isEmpty()) {
    const Inscription text =
        inscribe({plot.placeholder, theme, {}, frame.area.width() - 20 * theme.scale},
                 frame.area.center(), {0.5, 0.5}, theme.mutedText);
    addCaption(frame, text, {text.box});
  }
  const auto pixelOf = [&](double y) { return frame.toPixel({0, y}).y(); };
  if (plot.target && frame.box.y.contains(*plot.target)) {
    nameLevel(frame, "target " + prettyNumber(plot.y.toValue(*plot.target)), pixelOf(*plot.target),
              theme.text, theme);
  }
  if (const std::optional<double> floor = plot.precisionFloor) {
    if (!plot.distantFloor.isEmpty() && frame.box.y.shareOf(*floor) < 0.005) {
      nameLevel(frame, plot.distantFloor, frame.area.bottom(), theme.mutedText, theme);
    } else if (frame.box.y.contains(*floor)) {
      nameLevel(frame, "precision floor", pixelOf(*floor), theme.mutedText, theme);
    }
  }
  for (const Caption& caption : plot.captions) {
    if (frame.shows(caption.at) && !caption.isWatermark) namePoint(frame, caption, theme);
  }
  for (const Caption& caption : plot.captions) {
    if (!frame.shows(caption.at) || !caption.isWatermark) continue;
    const Inscription text = inscribe({caption.text, theme, {1.04}}, frame.toPixel(caption.at),
                                      {0.5, 0.5}, theme.readable(caption.colour));
    if (frame.area.contains(text.box) && !overlapsAny(text.box, frame.captions))
      frame.captions.push_back(text);
  }
}

}  // namespace sarah::ui
