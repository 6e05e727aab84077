#include "ui/figures/shape_handles.h"

#include <numbers>

#include "core/analysis/shapes.h"
#include "ui/figures/picture_parts.h"

namespace sarah::ui {

void addShapes(PlotModel& plot, const FigureInput& input) {
  constexpr std::size_t kMostShapes = 40;
  const std::vector<QuadraticComponent> components =
      placedComponents(input.results.experiment.problem);
  const QColor& colour = input.theme.mutedText;
  Marks centres{MarkShape::Square, colour, 4.2, {}};
  Marks tips{MarkShape::Dot, colour, 4, {}};
  for (std::size_t k = 0; k < std::min(components.size(), kMostShapes); ++k) {
    const Ellipse ellipse = toEllipse(components[k]);
    // addBowls() draws neither on a landscape nor very many.
    if (plot.landscape || components.size() > kMostShapes) {
      Curve outline{"", {colour, 1.1}, cornersOf(ellipse, 1), false};
      outline.points.push_back(outline.points.front());
      plot.curves.push_back(std::move(outline));
    }
    const auto addHandle = [&](const char* kind, Point at, Marks& marks, const QString& hint) {
      plot.handles.push_back({QString("%1 %2").arg(kind).arg(k), at, hint.arg(k + 1)});
      marks.points.push_back(at);
    };
    addHandle(kCentreHandle, ellipse.centre, centres,
              "Drag to move component %1; right-click to remove it");
    addHandle(kFirstAxisHandle, ellipse.at(0), tips, "Drag to stretch and turn component %1");
    addHandle(kSecondAxisHandle, ellipse.at(std::numbers::pi / 2), tips,
              "Drag to stretch and turn component %1");
  }
  plot.marks.push_back(std::move(centres));
  plot.marks.push_back(std::move(tips));
  plot.subtitle = "drag the quadratics; right-click to add one";
}

}  // namespace sarah::ui
