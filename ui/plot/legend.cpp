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
    return std::ranges::any_of(band.points, [&](const BandPoint& at) {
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

bool Legend::moveIntoCorner(const PlotModel& plot, const PlotFrame& frame, const Theme& theme) {
  const bool onlyCurves =
      !plot.equalAspect && !plot.curves.empty() && plot.patches.empty() && plot.warnings.isEmpty();
  if (!onlyCurves || boxes_.empty() || boxes_.size() < entries_.size()) return false;
  const double line = 17 * theme.scale;
  const double gap = 7 * theme.scale;
  const QRectF room = frame.area.adjusted(gap, gap / 2, -gap, -gap / 2);
  const QSizeF size(std::ranges::max(boxes_, {}, &QRectF::width).width(),
                    line * static_cast<double>(boxes_.size()));
  const double right = room.right() - size.width();
  const double bottom = room.bottom() - size.height();
  for (const QPointF& at :
       {QPointF(right, room.top()), QPointF(room.left(), bottom), QPointF(right, bottom)}) {
    const QRectF place(at, size);
    Box corner;
    corner.include(frame.toPlot(place.topLeft() - QPointF(gap, gap) / 2));
    corner.include(frame.toPlot(place.bottomRight() + QPointF(gap, gap) / 2));
    if (!frame.area.contains(place) || !isEmpty(corner, plot)) continue;
    for (std::size_t k = 0; k < boxes_.size(); ++k) {
      boxes_[k] = {at + QPointF(0, line * static_cast<double>(k)), QSizeF(size.width(), line)};
    }
    height_ = 0;
    return true;
  }
  return false;
}

void Legend::paint(QPainter& painter, const Theme& theme) const {
  painter.setFont(theme.font());
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    const LegendEntry& entry = entries_[k];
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
}

}  // namespace sarah::ui
