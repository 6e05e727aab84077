#pragma once

#include <QPainter>

#include "ui/plot/plot_frame.h"

/// The parts of a plot that point at things and name them.
namespace sarah::ui {

/// Arrows with their labels, lenses and the user's annotations.
void paintCallouts(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                   const Theme& theme);

/// Where each arrow's label goes, clear of the arrows and of the other labels as far as the room
/// allows. An arrow that has no label or is out of view gets a null rectangle.
std::vector<QRectF> placeArrowLabels(const PlotModel& plot, const PlotFrame& frame,
                                     const Theme& theme);

struct PlacedLens {
  const Lens* lens;
  QPointF centre;
  double radius;
  double factor;
};
/// The lenses that are needed, each where it hides the fewest marks: in a corner if it can, and
/// smaller if it must. A sample that is hidden would make an estimate look biased.
std::vector<PlacedLens> placeLenses(const PlotModel& plot, const PlotFrame& frame,
                                    const Theme& theme);

/// The box of an annotation's text.
QRectF annotationBox(const Annotation& note, const PlotFrame& frame, const Theme& theme);

}  // namespace sarah::ui
