#include "ui/plot/legend.h"

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"

namespace sarah::ui {
namespace {

double sampleWidth(const LegendEntry& entry, const Theme& theme) {
  return (entry.shape ? 17 : 32) * theme.scale;
}

bool isEmpty(const Box& corner, const PlotModel& plot) {
  const auto crosses = [&](const Curve& curve) {
    return !partsInside(clipToBox(curve.points, corner, false), corner).empty();
  };
  const auto covers = [&](const Band& band) {
    return !band.onlyOnRequest && std::ranges::any_of(band.points, [&](const BandPoint& at) {
      return corner.x.contains(at.x) && at.low < corner.y.high && at.high > corner.y.low;
    });
  };
  const bool onFloor = plot.precisionFloor && *plot.precisionFloor > corner.y.low;
  return !onFloor && std::ranges::none_of(plot.curves, crosses) &&
         std::ranges::none_of(plot.bands, covers);
}

}  // namespace

QRectF Legend::setInColumns(std::size_t columns, const Theme& theme) {
  const std::size_t rows = (entries_.size() + columns - 1) / columns;
  boxes_.clear();
  QRectF all;
  QPointF at;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    if (k > 0 && k % rows == 0) at = {all.right() + 16 * theme.scale, 0};
    boxes_.emplace_back(
        at, texts_[k].size() + QSizeF(sampleWidth(entries_[k], theme), 2 * theme.scale));
    all |= boxes_.back();
    at.setY(boxes_.back().bottom());
  }
  return all;
}

void Legend::moveTo(const QPointF& offset) {
  for (QRectF& box : boxes_) box.translate(offset);
}

void Legend::layOut(std::vector<LegendEntry> entries, const QRectF& room, const Theme& theme) {
  *this = {};
  entries_ = std::move(entries);
  if (entries_.empty()) return;
  const double width = room.width() - 12 * theme.scale;
  const auto letter = [&](double columnWidth) {
    texts_.clear();
    for (const LegendEntry& entry : entries_) {
      const QString text = entry.formula.isEmpty() ? entry.text : entry.text + ": " + entry.formula;
      texts_.emplace_back(text.simplified(), theme, Type{0.96},
                          columnWidth - sampleWidth(entry, theme));
    }
  };
  letter(width);
  std::size_t columns = entries_.size();
  while (columns > 1 && setInColumns(columns, theme).width() > width) --columns;
  QRectF all = setInColumns(columns, theme);
  if (columns == 1 && entries_.size() > 3) {
    // A few long entries should not keep the short ones in a single column.
    const double single = all.height();
    letter(width / 2 - 8 * theme.scale);
    all = setInColumns(2, theme);
    if (all.height() >= single || std::ranges::any_of(texts_, &Lettering::isSqueezed)) {
      letter(width);
      all = setInColumns(1, theme);
    }
  }
  moveTo({room.center().x() - all.width() / 2, room.top() + 3 * theme.scale});
  height_ = all.height() + 5 * theme.scale;
}

bool Legend::moveIntoCorner(LegendPlace corner, const QRectF& area, const Theme& theme) {
  if (entries_.empty()) return true;
  const double gap = 7 * theme.scale;
  const QRectF room = area.adjusted(gap, gap / 2, -gap, -gap / 2);
  for (const std::size_t columns : {1, 2}) {
    Legend moved = *this;
    QRectF box = moved.setInColumns(columns, theme).translated(room.topLeft());
    if (corner == LegendPlace::TopRight || corner == LegendPlace::BottomRight)
      box.moveRight(room.right());
    if (corner == LegendPlace::BottomLeft || corner == LegendPlace::BottomRight)
      box.moveBottom(room.bottom());
    if (box.width() > room.width() || box.height() > room.height()) continue;
    moved.moveTo(box.topLeft());
    moved.backing_ = box.adjusted(-3 * theme.scale, 0, 3 * theme.scale, 0);
    moved.height_ = 0;
    *this = std::move(moved);
    return true;
  }
  return false;
}

bool Legend::moveIntoEmptyCorner(const PlotModel& plot, const PlotFrame& frame,
                                 const Theme& theme) {
  const bool onlyCurves = !plot.equalAspect && !plot.curves.empty() && plot.patches.empty() &&
                          plot.annotations.empty() && !plot.target;
  if (!onlyCurves || entries_.empty()) return false;
  for (const LegendPlace corner :
       {LegendPlace::TopRight, LegendPlace::BottomLeft, LegendPlace::BottomRight}) {
    Legend moved = *this;
    if (!moved.moveIntoCorner(corner, frame.area, theme)) return false;
    const QPointF margin = QPointF(1, 3.5) * theme.scale;
    Box covered;
    covered.include(frame.toPlot(moved.backing_.topLeft() - margin));
    covered.include(frame.toPlot(moved.backing_.bottomRight() + margin));
    const auto hides = [&](const CurveName& name) {
      return name.inscription.box.intersects(moved.backing_);
    };
    if (!isEmpty(covered, plot) || overlapsAny(moved.backing_, frame.captions) ||
        std::ranges::any_of(frame.names, hides))
      continue;
    *this = std::move(moved);
    return true;
  }
  return false;
}

void Legend::moveDown(double distance) {
  moveTo({0, distance});
}

Owner Legend::ownerAt(const QPointF& pixel) const {
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    if (boxes_[k].adjusted(-6, 0, 6, 0).contains(pixel)) return entries_[k].owner;
  }
  return std::nullopt;
}

Inscription Legend::textOf(std::size_t entry, const Theme& theme) const {
  const LegendEntry& shown = entries_[entry];
  Inscription text = inscribe(
      texts_[entry], boxes_[entry].topLeft() + QPointF(sampleWidth(shown, theme), theme.scale),
      {0, 0}, shown.shape || shown.isOff ? theme.mutedText : theme.text);
  text.owner = shown.owner;
  return text;
}

void Legend::paint(QPainter& painter, const Theme& theme) const {
  if (!backing_.isNull()) painter.fillRect(backing_, withAlpha(theme.background, 0.85));
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    const LegendEntry& entry = entries_[k];
    const Inscription text = textOf(k, theme);
    const double y = text.box.top() + texts_[k].ascent() - 4.3 * theme.scale;
    const QLineF sample(boxes_[k].left() + theme.scale, y, text.box.left() - 6 * theme.scale, y);
    painter.setOpacity(entry.isOff ? 0.45 : 1);
    if (entry.shape) {
      paintMark(painter, sample.center(), *entry.shape, entry.stroke.colour,
                *entry.shape == MarkShape::Star ? 5.5 : 4.2, theme);
    } else {
      painter.setPen(makePen(entry.stroke, theme));
      const QPointF cap(painter.pen().widthF() / 2 - theme.scale, 0);
      painter.drawLine(sample.p1() + cap, sample.p2() - cap);
      paintMarker(painter, sample.center(), entry.stroke, theme);
    }
    painter.setOpacity(1);
    text.paint(painter, theme);
    if (!entry.isOff) continue;
    painter.setPen(QPen(text.colour, theme.scale));
    painter.drawLine(QLineF(text.box.left(), y, text.box.right(), y));
  }
}

}  // namespace sarah::ui
