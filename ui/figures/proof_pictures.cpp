// The two inequalities on which SARAH's rate rests, at one update of a run.

#include <numbers>
#include <span>

#include "core/methods/settings.h"
#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// Up to the timeline's position, but at least `least` of them.
std::span<const ProofStep> playedSteps(const MechanismInput& input, Index least) {
  const std::vector<ProofStep>& all = input.found().proof;
  const Index played = std::ranges::count_if(all, [&](const ProofStep& step) {
    return static_cast<double>(step.calls) <= input.playedCalls;
  });
  return std::span(all).first(std::min(std::max(played, least), std::ssize(all)));
}

QString updateName(const MechanismInput& input, const ProofStep& step) {
  const bool isLast =
      &step == &input.found().proof.back() &&
      static_cast<double>(step.calls) <
          input.results.experiment.passes * static_cast<double>(input.results.constants.n);
  return QString(isLast ? "update %1, the last that is followed" : "update %1").arg(step.update);
}

std::vector<Point> circleAround(Point centre, double radius) {
  constexpr int kCorners = 120;
  std::vector<Point> corners;
  corners.reserve(kCorners);
  for (int k = 0; k < kCorners; ++k) {
    const double angle = 2 * std::numbers::pi * k / kCorners;
    corners.push_back(centre + Point{std::cos(angle), std::sin(angle)} * radius);
  }
  return corners;
}

/// The circle of all vectors that are as long as the estimate, and the disc.
void addDisc(PlotModel& plot, double scaledStep, const Theme& theme) {
  const double radius = scaledStep / 2;
  plot.regions.push_back({circleAround({}, 1), Qt::transparent,
                          Stroke{theme.mutedText, 1.1, {4, 4}}, Pictured::Threshold});
  plot.captions.push_back(
      {{0.8, 0.6}, "as long as " + formulaText("v_{t-1}"), theme.mutedText, {1, 1}});
  plot.regions.push_back({circleAround({1 - radius, 0}, radius), withAlpha(theme.text, 0.07),
                          Stroke{theme.text, 1.6}, Pictured::Bound});
  plot.captions.push_back(
      {{1 - radius, -radius}, "the disc, " + formulaText("ηL") + " wide", theme.text, {0, -1}});
  const double reach = std::max(0.66, radius + 0.14);
  plot.box = {{std::min(-0.12, 0.9 - scaledStep), 1.22}, {-reach, reach}};
}

PlotModel errorTriangle(const ProofStep& step, const Theme& theme) {
  PlotModel plot{.id = "triangle",
                 .title = "The estimate and its error",
                 .formula = formulaText(R"(\pic{error}{e} = \pic{estimate}{v} - \pic{truth}{∇F})"),
                 .box = {{0, 1}, {0, 0}},
                 .equalAspect = true,
                 .hidesAxes = true,
                 .refusesGhosts = true};
  plot.box.include(step.gradient);
  const double margin = 0.2 * std::max(plot.box.x.length(), plot.box.y.length());
  plot.box = {{plot.box.x.low - margin, plot.box.x.high + margin},
              {plot.box.y.low - margin, plot.box.y.high + margin}};
  plot.describe = [](Point /*at*/) { return QStringList(); };
  plot.arrows = {partArrow(Pictured::Estimate, {}, {1, 0}, "v", theme),
                 partArrow(Pictured::Truth, {}, step.gradient, "∇F", theme)};
  plot.arrows[0].stroke.width = 3.6;
  if (step.drawn)
    plot.arrows.push_back(
        partArrow(Pictured::Error, step.gradient, Point{1, 0} - step.gradient, "e", theme));
  return plot;
}

PlotModel cutUnderCeiling(const ProofStep& step, const Theme& theme) {
  PlotModel plot{.id = "descent",
                 .title = "Along the move",
                 .x = {withSymbols("Step size, in units of 1/L")},
                 .y = {withSymbols("Change of F, in units of ‖v‖²/L")},
                 .refusesGhosts = true};
  Curve ceiling{.name = "the ceiling",
                .stroke = {theme.mutedText, 2, {5, 3}},
                .points = step.cut,
                .tag = Pictured::Bound};
  Span heights{-0.9, 0.3};
  for (Point& point : ceiling.points) {
    heights.low = std::min(heights.low, point.y);
    point.y = step.ceiling(point.x);
    heights.include(point.y);
  }
  plot.box = {{step.cut.front().x, step.cut.back().x}, paddedRange(heights, false)};
  plot.curves = {std::move(ceiling),
                 {.name = withSymbols("F"),
                  .stroke = {theme.text, 2.2},
                  .points = step.cut,
                  .tag = Pictured::Truth}};
  plot.lines.push_back({{plot.box.x.low, 0}, {plot.box.x.high, 0}, {theme.frame, 1}});
  const double promised = step.ceiling(step.move.x);
  Arrow promise = partArrow(Pictured::Target, {step.move.x, 0}, {0, promised}, {}, theme);
  if (promised >= 0) promise.stroke.colour = theme.warning;
  plot.captions.push_back({promise.from,
                           promised < 0 ? "sure fall" : "possible rise",
                           promise.stroke.colour,
                           {0, promised < 0 ? 1.0 : -1}});
  plot.arrows.push_back(std::move(promise));
  addNamedPoint(plot, {Pictured::Iterate, MarkShape::Ring, {}, formulaText("w_t"), {-1, -1}},
                theme);
  addNamedPoint(plot,
                {Pictured::Iterate, MarkShape::Dot, step.move, formulaText("w_{t+1}"), {-1, -1}},
                theme);
  return plot;
}

}  // namespace

FigureModel discPicture(const MechanismInput& input) {
  const Theme& theme = input.theme;
  const Results& results = input.results;
  std::vector<const ProofStep*> sampled;
  for (const ProofStep& step : playedSteps(input, 2)) {
    if (step.drawn) sampled.push_back(&step);
  }
  if (sampled.empty()) return {.placeholder = "The run has made no sampled update"};
  const ProofStep& now = *sampled.back();
  PlotModel plot{
      .id = "disc",
      .title = "The next estimate",
      .subtitle = updateName(input, now),
      .formula = formulaText(R"(\pic{estimate}{v_t} = \pic{memory}{v_{t-1}} + \pic{fresh}{g})"),
      .equalAspect = true,
      .hidesAxes = true,
      .refusesGhosts = true};
  plot.describe = [](Point at) {
    return QStringList{"length " + prettyNumber(std::sqrt(squaredLength(at)))};
  };
  const Settings settings(results.experiment.methods[input.study().method].spec, results.constants);
  addDisc(plot, settings.number("step") * results.constants.smoothness.value_or(kNaN), theme);
  Marks earlier{.colour = withAlpha(theme.mutedText, 0.5), .radius = 2, .tag = Pictured::Rows};
  for (const ProofStep* step : std::span(sampled).first(sampled.size() - 1)) {
    // With few components, those that were not drawn are needed to fill the picture.
    if (step->possible.size() <= 12)
      earlier.points.insert(earlier.points.end(), step->possible.begin(), step->possible.end());
    else
      earlier.points.push_back(step->estimate);
  }
  const bool many = now.possible.size() > 100;
  const QColor dots = withAlpha(theme.colourOf(Pictured::Dots), many ? 0.55 : 1);
  FigureModel figure{.legend = {{"each sample, now", {dots}, MarkShape::Dot}}};
  if (!earlier.points.empty())
    figure.legend.push_back({"at earlier updates", {earlier.colour}, MarkShape::Dot});
  plot.marks = {std::move(earlier),
                {.colour = dots,
                 .radius = many ? 2.6 : 4.4,
                 .points = now.possible,
                 .tag = Pictured::Dots,
                 .isOverArrows = true}};
  for (const Point& point : now.possible) {
    if (!plot.box.contains(point)) plot.box.include(point * 1.1);
  }
  plot.arrows = {partArrow(Pictured::Memory, {}, {1, 0}, "v_{t-1}", theme),
                 partArrow(Pictured::Estimate, {}, now.estimate, "v_t", theme),
                 partArrow(Pictured::Fresh, {1, 0}, now.estimate - Point{1, 0}, "g", theme)};
  figure.rows = {{std::move(plot)}};
  return figure;
}

FigureModel descentPicture(const MechanismInput& input) {
  const std::span<const ProofStep> played = playedSteps(input, 1);
  if (played.empty()) return {.placeholder = "The run starts where the gradient is zero"};
  PlotModel cut = cutUnderCeiling(played.back(), input.theme);
  cut.subtitle = updateName(input, played.back());
  FigureModel figure;
  for (const Curve& curve : cut.curves) figure.legend.push_back({curve.name, curve.stroke});
  figure.rows = {{std::move(cut), errorTriangle(played.back(), input.theme)}};
  return figure;
}

}  // namespace sarah::ui
