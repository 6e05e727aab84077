#pragma once

#include "core/experiment/experiment.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The user's choice, or else its place in the palette.
QColor colourOf(const MethodEntry& entry, const Theme& theme);
/// How the curves of the method at `index` are drawn. Where the user has not chosen, a few methods
/// are told apart by colour alone, more by dashes too, and on paper by dashes and markers.
Stroke strokeOf(const Experiment& experiment, std::size_t index, const Theme& theme);
/// Gives the stroke at `place` of a family the dashes and the marker that keep it apart in grey.
Stroke forPaper(Stroke stroke, std::size_t place);
std::optional<MarkShape> shapeOf(Marker marker);

}  // namespace sarah::ui
