#pragma once

#include <QPainter>

#include "ui/plot/plot_frame.h"

/// The parts of a plot around and over its curves. Everything is clipped by geometry, because Qt's
/// SVG writer ignores a painter's clip.
namespace sarah::ui {

QPen makePen(const Stroke& stroke, const Theme& theme);

/// Contours, grid, axes and titles: what stays the same from frame to frame.
void paintBackdrop(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                   const Theme& theme);
/// Whether paintBackdrop() gives the same for both, in one theme.
bool haveSameBackdrop(const PlotModel& a, const PlotFrame& aFrame, const PlotModel& b,
                      const PlotFrame& bFrame);
/// Regions, patches and bands.
void paintUnderCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                      const Theme& theme);
/// The curves, unless they lie on a landscape, which paints its own over all else.
void paintCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                 const Theme& theme, Medium medium);
/// The precision floor, marks, arrows and all that labels them.
void paintOverCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                     const Theme& theme);

/// The axes and the shaded ground of a plot in three dimensions, and the curves that lie on it.
void paintLandscape(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                    const Theme& theme);
void paintDrapedCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                       const Theme& theme);

void paintArrowLine(QPainter& painter, const QLineF& line, const Stroke& stroke,
                    const Theme& theme);
void paintMark(QPainter& painter, const QPointF& at, MarkShape shape, const QColor& colour,
               double radius, const Theme& theme);

/// The stroke's marker, if it has one.
void paintMarker(QPainter& painter, const QPointF& at, const Stroke& stroke, const Theme& theme);

}  // namespace sarah::ui
