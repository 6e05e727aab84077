#include <QPainterPath>

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void paintContours(QPainter& painter, const Contours& contours, const PlotFrame& frame,
                   const Theme& theme) {
  painter.fillRect(frame.area, theme.ridge);
  const auto count = static_cast<double>(contours.levels.size());
  for (Index k = std::ssize(contours.levels) - 1; k >= 0; --k) {
    QPainterPath region;
    std::vector<Polyline> lines;
    for (const Polyline& loop : contours.levels[k].loops) {
      Polyline clipped = clipToBox(loop, frame.box, true);
      if (clipped.size() < 3) continue;
      clipped.push_back(clipped.front());
      region.addPolygon(frame.toPixels(clipped));
      std::ranges::move(partsInside(clipped, frame.box), std::back_inserter(lines));
    }
    painter.fillPath(region, blend(theme.valley, theme.ridge, static_cast<double>(k) / count));
    painter.setPen(QPen(theme.contourLine, 0.8 * theme.scale));
    for (const Polyline& line : lines) painter.drawPolyline(frame.toPixels(line));
  }
}

/// A font's own raised digits are too small to read in print, so an exponent is set by hand.
void paintTickLabel(QPainter& painter, const QString& label, const QRectF& box, int alignment,
                    const Theme& theme) {
  const auto [base, exponent] = splitExponent(label);
  const QFontMetricsF large(theme.font(0.92));
  const double baseWidth = large.horizontalAdvance(base);
  const double width = baseWidth + QFontMetricsF(theme.font(0.72)).horizontalAdvance(exponent);
  const double left =
      (alignment & Qt::AlignRight) != 0 ? box.right() - width : box.center().x() - width / 2;
  const QPointF origin(left, box.center().y() + large.capHeight() / 2);
  painter.setPen(theme.mutedText);
  painter.setFont(theme.font(0.92));
  painter.drawText(origin, base);
  if (exponent.isEmpty()) return;
  painter.setFont(theme.font(0.72));
  painter.drawText(origin + QPointF(baseWidth, -0.5 * large.capHeight()), exponent);
}

void paintTicks(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                const Theme& theme) {
  const double unit = theme.scale;
  const QRectF& area = frame.area;
  const auto paintTick = [&](const Tick& tick, const QPointF& foot, const QPointF& far,
                             const QPointF& outwards, const QRectF& labelBox, int alignment) {
    const bool major = !tick.label.isEmpty();
    if (major && !plot.surface && !plot.contours) {
      painter.setPen(QPen(theme.grid, unit));
      painter.drawLine(foot, far);
    }
    painter.setPen(QPen(theme.frame, unit));
    painter.drawLine(foot, foot + outwards * (major ? 4 : 2) * unit);
    if (major) paintTickLabel(painter, tick.label, labelBox, alignment, theme);
  };
  for (const Tick& tick : frame.xTicks) {
    const double x = std::floor(frame.toPixel({tick.at, 0}).x()) + 0.5;
    paintTick(tick, {x, area.bottom()}, {x, area.top()}, {0, 1},
              {x - 50, area.bottom() + 6 * unit, 100, 16 * unit}, Qt::AlignCenter);
  }
  for (const Tick& tick : frame.yTicks) {
    const double y = std::floor(frame.toPixel({0, tick.at}).y()) + 0.5;
    paintTick(tick, {area.left(), y}, {area.right(), y}, {-1, 0},
              {area.left() - 7 * unit - 100, y - 20, 100, 40}, Qt::AlignRight | Qt::AlignVCenter);
  }
}

void paintTitles(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                 const Theme& theme) {
  const double line = 16 * theme.scale;
  const QRectF& area = frame.area;
  const auto write = [&](const QString& text, const QRectF& box, int alignment) {
    const QFontMetricsF metrics(painter.font());
    const QString shown =
        metrics.elidedText(spacedNorms(text.simplified()), Qt::ElideRight, box.width());
    painter.drawText(box, alignment | Qt::AlignVCenter | Qt::TextDontClip, shown);
    return metrics.horizontalAdvance(shown);
  };
  painter.setPen(theme.text);
  painter.setFont(theme.font(1.08, QFont::DemiBold));
  QRectF heading(area.left(), area.top() - 1.45 * line, area.width() + 0.6 * line, 1.2 * line);
  // A long heading may reach out over the tick labels.
  const double needed = QFontMetricsF(painter.font()).horizontalAdvance(plot.title) + 0.8 * line +
                        QFontMetricsF(theme.font(0.92)).horizontalAdvance(plot.subtitle);
  heading.setLeft(
      std::clamp(heading.right() - needed, frame.outer.left() + 0.3 * line, area.left()));
  const double used = write(plot.title, heading, Qt::AlignLeft);

  painter.setPen(theme.mutedText);
  painter.setFont(theme.font(0.92));
  write(plot.subtitle, heading.adjusted(used + 0.7 * line, 0.08 * line, 0, 0), Qt::AlignLeft);
  if (frame.terrain) return;

  painter.setPen(theme.text);
  painter.setFont(theme.font());
  write(plot.x.label, {area.left(), area.bottom() + 1.45 * line, area.width(), line},
        Qt::AlignHCenter);
  painter.save();
  painter.translate(frame.outer.left() + 0.3 * line, area.center().y());
  painter.rotate(-90);
  const double room = area.height() + 2.5 * line;
  write(plot.y.label, {-room / 2, 0, room, line}, Qt::AlignHCenter);
  painter.restore();
}

auto backdropInputs(const PlotModel& model, const PlotFrame& frame) {
  const Landscape view = model.landscape.value_or(Landscape());
  const Sheet sheet = view.sheet.value_or(Sheet{.sample = -1});
  return std::tuple(model.title, model.subtitle, model.x, model.y, model.contours,
                    model.surface.has_value(), frame.outer, frame.area, frame.box,
                    model.landscape.has_value(), view.camera, view.mustShow, view.hasSheets,
                    sheet.sample, sheet.colour);
}

}  // namespace

bool haveSameBackdrop(const PlotModel& a, const PlotFrame& aFrame, const PlotModel& b,
                      const PlotFrame& bFrame) {
  return backdropInputs(a, aFrame) == backdropInputs(b, bFrame);
}

void paintBackdrop(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                   const Theme& theme) {
  if (frame.terrain) {
    paintLandscape(painter, plot, frame, theme);
  } else {
    if (plot.contours) paintContours(painter, *plot.contours, frame, theme);
    if (!plot.bare) paintTicks(painter, plot, frame, theme);
    painter.setPen(QPen(theme.frame, theme.scale));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame.area);
  }
  if (!plot.bare) paintTitles(painter, plot, frame, theme);
}

}  // namespace sarah::ui
