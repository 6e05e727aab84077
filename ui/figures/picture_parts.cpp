#include "ui/figures/picture_parts.h"

#include <QRegularExpression>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

constexpr std::size_t kMostBowls = 40;
/// At their full size, neighbours would overlap too much to be told apart.
constexpr double kBowlSize = 0.75;

std::vector<Ellipse> bowlsOf(const ProblemSpec& problem) {
  std::vector<Ellipse> bowls;
  if (!problem.isPlanarQuadratics() || problem.components.size() > kMostBowls) return bowls;
  for (const QuadraticComponent& component : placedComponents(problem))
    bowls.push_back(toEllipse(component));
  return bowls;
}

/// At its centre, or out along its long axis where another centre, or a handle, is in the way.
Point placeOfName(const std::vector<Ellipse>& bowls, std::size_t k, bool hasHandle) {
  const Point centre = bowls[k].centre;
  const Point axis = bowls[k].at(std::numbers::pi / 2) - centre;
  double nearest = kInfinity;
  for (std::size_t other = 0; other < bowls.size(); ++other) {
    if (other != k) nearest = std::min(nearest, squaredLength(bowls[other].centre - centre));
  }
  const double crowding =
      std::max(1 - std::sqrt(nearest / squaredLength(axis)), hasHandle ? 0.6 : 0);
  // Away from the middle of the picture, where the paths end.
  const bool pointsOutwards = axis.x * centre.x + axis.y * centre.y >= 0;
  return centre + axis * ((pointsOutwards ? 0.55 : -0.55) * crowding);
}

}  // namespace

Axis weightAxis(int number) {
  return {withSymbols(QString("w[%1]").arg(number))};
}

QString inNotationFor(const ProblemSpec& problem, QString text) {
  static const QRegularExpression whole("∇f(?![ᵢⱼ_])");
  const bool isSmooth = problem.l1.factor() == 0 && problem.kind != ProblemKind::NnPca;
  return isSmooth ? text.replace(whole, "∇F") : text;
}

std::vector<Point> cornersOf(const Ellipse& ellipse, double size) {
  constexpr int kCorners = 64;
  std::vector<Point> corners;
  corners.reserve(kCorners);
  for (int k = 0; k < kCorners; ++k) {
    corners.push_back(ellipse.centre +
                      (ellipse.at(2 * std::numbers::pi * k / kCorners) - ellipse.centre) * size);
  }
  return corners;
}

std::vector<std::vector<Point>> bowlOutlines(const Experiment& experiment) {
  std::vector<std::vector<Point>> outlines;
  // The handles that shape a bowl sit on its full outline.
  const bool isShaped = experiment.shapesQuadratics() && experiment.studies.front == Panel::Runs;
  for (const Ellipse& bowl : bowlsOf(experiment.problem))
    outlines.push_back(cornersOf(bowl, isShaped ? 1 : kBowlSize));
  return outlines;
}

void addBowls(PlotModel& plot, const Experiment& experiment, std::optional<Index> drawn,
              const Theme& theme) {
  constexpr std::size_t kMostNamed = 12;
  const std::vector<Ellipse> bowls = bowlsOf(experiment.problem);
  const std::vector<std::vector<Point>> outlines = bowlOutlines(experiment);
  const auto addBowl = [&](std::size_t k, bool isDrawn) {
    const QColor colour = isDrawn ? theme.colourOf(Pictured::DrawnBowl) : theme.mutedText;
    const QList<qreal> dashes = bowls[k].secondCurvature > 0 ? QList<qreal>() : QList<qreal>{4, 4};
    plot.regions.push_back(
        {outlines[k], withAlpha(colour, isDrawn ? 0.15 : 0.06),
         Stroke{withAlpha(colour, isDrawn ? 1 : 0.65), isDrawn ? 1.7 : 1, dashes},
         isDrawn ? Pictured::DrawnBowl : Pictured::Bowls});
    if (!isDrawn && bowls.size() > kMostNamed) return;
    plot.captions.insert(plot.captions.begin(),
                         {.at = placeOfName(bowls, k, experiment.shapesQuadratics()),
                          .text = formulaText("f_{" + std::to_string(k + 1) + "}"),
                          .colour = colour,
                          .isWatermark = true});
  };
  for (std::size_t k = 0; k < bowls.size(); ++k) {
    if (drawn != static_cast<Index>(k)) addBowl(k, false);
  }
  if (drawn && *drawn < std::ssize(bowls)) addBowl(static_cast<std::size_t>(*drawn), true);
}

void addNamedPoint(PlotModel& plot, const NamedPoint& point, const Theme& theme) {
  const QColor own = theme.colourOf(point.part);
  const QColor colour = own.isValid() ? own : theme.text;
  if (!point.handle.isEmpty()) {
    plot.marks.push_back({MarkShape::Dot, withAlpha(theme.link(), 0.15), 15, {point.at}});
    plot.handles.push_back({point.handle, point.at, "Drag to move the " + point.handle});
  }
  plot.marks.push_back({.shape = point.shape,
                        .colour = colour,
                        .radius = point.handle.isEmpty() ? 5.5 : 6.5,
                        .points = {point.at},
                        .tag = point.part,
                        .isOverArrows = true});
  if (point.name.isEmpty()) return;
  plot.captions.push_back(
      {point.at, point.name, colour, point.side, false, point.handle.isEmpty() ? 0.0 : 15});
}

Arrow partArrow(Pictured part, Point from, Point by, const QString& tex, const Theme& theme) {
  const QColor own = theme.colourOf(part);
  return {.from = from,
          .to = from + by,
          .stroke = own.isValid() ? Stroke{own, 2.4} : Stroke{theme.text, 1.3, {3, 2.5}},
          .label = formulaText(tex.toStdString()),
          .tag = part};
}

}  // namespace sarah::ui
