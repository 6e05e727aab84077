#pragma once

#include <QPainter>

#include "ui/view/plot.h"

namespace sarah::ui {

/// What the mouse is pointing at in a plot.
struct Readout {
  struct Line {
    QString text;
    /// The colour and point of the curve that the line speaks of, if any.
    QColor colour;
    std::optional<Point> point;
  };
  std::vector<Line> lines;
};

Readout readoutAt(const Plot& plot, const QPointF& pixel);
void paintReadout(QPainter& painter, const Readout& readout, const Plot& plot, const QPointF& pixel,
                  const QRectF& bounds, const Theme& theme);

/// The points of `plot` that belong to the moment `x` of the convergence plot `hovered`: on its
/// curves if it shares that axis, or on its paths.
std::vector<Readout::Line> pointsAtMoment(const PlotModel& plot, const PlotModel& hovered,
                                          double x);
/// Those points, and the line through them.
void paintMoment(QPainter& painter, const Plot& plot, const PlotModel& hovered, double x,
                 const Theme& theme);

/// The handle of `plot` under the mouse, if any.
const Handle* handleAt(const Plot& plot, const QPointF& pixel);

}  // namespace sarah::ui
