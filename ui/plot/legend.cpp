#include "ui/plot/legend.h"

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"

namespace sarah::ui {
namespace {

double sampleWidth(const LegendEntry& entry, const Theme& theme) {
  return (entry.shape ? 18 : 38) * theme.scale;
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

void Legend::layOut(std::vector<LegendEntry> entries, const QSizeF& figureSize,
                    const Theme& theme) {
  const QFontMetricsF metrics(theme.font());
  const double gap = 18 * theme.scale;
  const double line = 20 * theme.scale;
  const double width = figureSize.width();
  entries_ = std::move(entries);
  boxes_.clear();
  backing_ = {};
  QPointF at(0, 6 * theme.scale);
  std::size_t rowStart = 0;
  const auto centreRow = [&] {
    for (; rowStart < boxes_.size(); ++rowStart)
      boxes_[rowStart].translate((width - at.x() + gap) / 2, 0);
  };
  for (LegendEntry& entry : entries_) {
    entry.text = metrics.elidedText(entry.text.simplified(), Qt::ElideRight, 0.7 * width);
    const double needed = sampleWidth(entry, theme) + metrics.horizontalAdvance(entry.text);
    if (at.x() > 0 && at.x() + needed > width - gap) {
      if (at.y() + 2 * line > 0.4 * figureSize.height()) break;
      centreRow();
      at = {0, at.y() + line};
    }
    boxes_.emplace_back(at, QSizeF(needed, line));
    at.rx() += needed + gap;
  }
  centreRow();
  height_ = entries_.empty() ? 0 : at.y() + line;
}

QRectF Legend::cornerBox(LegendPlace corner, const QRectF& area, const Theme& theme) const {
  const double gap = 7 * theme.scale;
  const QRectF room = area.adjusted(gap, gap / 2, -gap, -gap / 2);
  QRectF box(room.topLeft(), QSizeF(std::ranges::max(boxes_, {}, &QRectF::width).width(),
                                    17 * theme.scale * static_cast<double>(boxes_.size())));
  if (corner == LegendPlace::TopRight || corner == LegendPlace::BottomRight)
    box.moveRight(room.right());
  if (corner == LegendPlace::BottomLeft || corner == LegendPlace::BottomRight)
    box.moveBottom(room.bottom());
  return box;
}

void Legend::moveIntoCorner(LegendPlace corner, const QRectF& area, const Theme& theme) {
  if (boxes_.empty()) return;
  const QRectF place = cornerBox(corner, area, theme);
  const double line = place.height() / static_cast<double>(boxes_.size());
  for (std::size_t k = 0; k < boxes_.size(); ++k)
    boxes_[k] = {place.left(), place.top() + line * static_cast<double>(k), place.width(), line};
  backing_ = place.adjusted(-3 * theme.scale, 0, 3 * theme.scale, 0);
  height_ = 0;
}

bool Legend::moveIntoEmptyCorner(const PlotModel& plot, const PlotFrame& frame,
                                 const Theme& theme) {
  const bool onlyCurves = !plot.equalAspect && !plot.curves.empty() && plot.patches.empty() &&
                          plot.annotations.empty() && !plot.target;
  if (!onlyCurves || boxes_.empty() || boxes_.size() < entries_.size()) return false;
  const QPointF margin = QPointF(3.5, 3.5) * theme.scale;
  for (const LegendPlace corner :
       {LegendPlace::TopRight, LegendPlace::BottomLeft, LegendPlace::BottomRight}) {
    const QRectF place = cornerBox(corner, frame.area, theme);
    Box covered;
    covered.include(frame.toPlot(place.topLeft() - margin));
    covered.include(frame.toPlot(place.bottomRight() + margin));
    if (!frame.area.contains(place) || !isEmpty(covered, plot)) continue;
    moveIntoCorner(corner, frame.area, theme);
    backing_ = {};
    return true;
  }
  return false;
}

void Legend::moveDown(double distance) {
  for (QRectF& box : boxes_) box.translate(0, distance);
}

Owner Legend::ownerAt(const QPointF& pixel) const {
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    if (boxes_[k].adjusted(-6, 0, 6, 0).contains(pixel)) return entries_[k].owner;
  }
  return std::nullopt;
}

void Legend::paint(QPainter& painter, const Theme& theme) const {
  if (!backing_.isNull()) painter.fillRect(backing_, withAlpha(theme.background, 0.85));
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    const LegendEntry& entry = entries_[k];
    QFont font = theme.font();
    font.setStrikeOut(entry.isOff);
    painter.setFont(font);
    painter.setOpacity(entry.isOff ? 0.45 : 1);
    const QPointF left(boxes_[k].left(), boxes_[k].center().y());
    if (entry.shape) {
      paintMark(painter, left + QPointF(6 * theme.scale, 0), *entry.shape, entry.stroke.colour,
                *entry.shape == MarkShape::Star ? 5.5 : 4.2, theme);
    } else {
      painter.setPen(makePen(entry.stroke, theme));
      painter.drawLine(left, left + QPointF(30 * theme.scale, 0));
    }
    painter.setPen(entry.shape ? theme.mutedText : theme.text);
    painter.drawText(boxes_[k].adjusted(sampleWidth(entry, theme), 0, 0, 0),
                     Qt::AlignVCenter | Qt::TextDontClip, entry.text);
  }
  painter.setOpacity(1);
}

}  // namespace sarah::ui
