#pragma once

#include <vector>

#include "ui/plot/plot_frame.h"

/// Cuts lines down to what the pixels can show. Drawing costs far more than this does.
namespace sarah::ui {

using Polyline = std::vector<Point>;

/// For an ordered curve: one point per column of `view`, and the neighbours outside it.
Polyline thinByColumns(const Curve& curve, const Span& view, double columns);
/// The same for a band, which keeps each column's extremes.
std::vector<BandPoint> thinByColumns(const std::vector<BandPoint>& points, const Span& view,
                                     double columns);

/// Drops moves shorter than `least`. A path that is still longer than `most` keeps its beginning
/// and its end, and an even selection of its middle.
Polyline thinPath(const Polyline& points, double least, std::size_t most);

/// Sutherland and Hodgman's clipping: the parts outside `box` run along its edge instead.
Polyline clipToBox(Polyline points, const Box& box, bool closed);
/// The parts of a clipped line that do not run along the edge.
std::vector<Polyline> partsInside(const Polyline& clipped, const Box& box);

/// A curve, thinned to what the frame can show.
Polyline thinToFrame(const Curve& curve, const PlotFrame& frame, Medium medium);
/// The same, cut into its visible parts, since SVG is written without clipping.
std::vector<Polyline> partsInside(const Curve& curve, const PlotFrame& frame, Medium medium);

}  // namespace sarah::ui
