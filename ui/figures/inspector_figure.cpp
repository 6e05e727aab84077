#include "ui/figures/inspector_figure.h"

#include <cmath>

#include "ui/figures/convergence_plot.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

PlotModel arrowsPlot(const Inspection& seen, const QColor& colour, const Theme& theme,
                     std::vector<LegendEntry>& legend) {
  PlotModel plot{.id = "arrows",
                 .title = QString("Update %1").arg(seen.update),
                 .x = {"w₁"},
                 .y = {"w₂"},
                 .box = seen.view,
                 .equalAspect = true};
  plot.subtitle = seen.samples.empty()
                      ? "contours of F"
                      : QString("contours of component %1").arg(seen.samples[0] + 1);
  plot.contours = seen.contours;
  const std::array<QColor, 3> colours{theme.methodColour(2), theme.methodColour(3),
                                      theme.methodColour(4)};
  Point tip = seen.from;
  for (std::size_t k = 0; k < seen.parts.size() && seen.parts.size() > 1; ++k) {
    const Point from = std::exchange(tip, tip - seen.parts[k].vector * seen.step);
    plot.arrows.push_back({from, tip, {colours[k], k == 1 ? 3.2 : 1.6}});
    legend.push_back({qt(seen.parts[k].name), {colours[k], 2.4}});
  }
  plot.arrows.push_back(
      {seen.from, seen.from - seen.trueGradient.vector * seen.step, {theme.text, 1.5, {3, 2.5}}});
  plot.arrows.push_back({seen.from, seen.from - seen.estimate.vector * seen.step, {colour, 3}});
  plot.captions.push_back(
      {plot.arrows.back().to, seen.hasOwnMove ? "−vₜ, scaled" : "−ηvₜ", colour});
  if (seen.hasOwnMove) {
    plot.arrows.push_back({seen.from, seen.to, {theme.iterate, 1.6}});
    legend.push_back({"the move", {theme.iterate, 2.4}});
  }
  plot.marks.push_back({MarkShape::Dot, theme.iterate, 4.5, {seen.from}});
  legend.push_back({seen.hasOwnMove ? "−∇f, scaled" : "−η∇f", {theme.text, 1.5, {3, 2.5}}});
  return plot;
}

PlotModel cloudPlot(const FigureInput& input) {
  const bool planar = input.results.constants.d <= 2;
  PlotModel plot{
      .id = "cloud", .title = "Possible vₜ", .subtitle = "one per sample", .equalAspect = true};
  plot.x.label = planar ? "(vₜ − ∇f)₁" : "vₜ − ∇f, along ∇f";
  plot.y.label = planar ? "(vₜ − ∇f)₂" : "across ∇f";
  double reach = 0;
  const auto include = [&](const Point& point) {
    reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
  };
  std::vector<Marks> means;
  for (const ShownRun& run : input.runs) {
    const std::optional<Inspection>& seen = input.results.inspections[run.index];
    if (!seen) continue;
    const QColor& colour = run.stroke.colour;
    const bool many = seen->cloud.size() > 30;
    for (const Point& point : seen->cloud) {
      include(point);
      if (!many)
        plot.curves.push_back({"", {withAlpha(colour, 0.35), 1}, {seen->cloudMean, point}, false});
    }
    const bool spread = seen->whyNoCloud.empty();
    include(spread ? seen->cloudMean : seen->drawn);
    if (seen->cloudIsSubset)
      plot.subtitle = QString("for %1 of the samples").arg(seen->cloud.size());
    plot.marks.push_back(
        {MarkShape::Dot, withAlpha(colour, many ? 0.45 : 1), many ? 2 : 3.8, seen->cloud});
    if (spread) means.push_back({MarkShape::Circle, colour, 8.5, {seen->cloudMean}});
    if (!seen->full && run.index == input.results.experiment.studies.inspector.value().method) {
      means.push_back({MarkShape::Dot, input.theme.iterate, 1.8, {seen->drawn}});
    }
  }
  plot.marks.push_back({MarkShape::Star, input.theme.text, 5.5, {{0, 0}}});
  plot.marks.insert(plot.marks.end(), means.begin(), means.end());
  reach = reach > 0 ? 1.15 * reach : 1;
  plot.box = {{-reach, reach}, {-reach, reach}};
  return plot;
}

}  // namespace

FigureModel inspectorFigure(const Results& results, double position, const Theme& theme) {
  const FigureInput input(results, position, theme);
  const std::size_t method = results.experiment.studies.inspector.value().method;
  FigureModel figure;
  for (const ShownRun& run : input.runs) figure.legend.push_back({run.name, run.stroke});
  std::vector<PlotModel>& top = figure.rows.emplace_back();
  if (results.constants.d == 2) {
    const std::optional<Inspection>& seen = results.inspections[method];
    const QColor colour = theme.methodColour(results.experiment.methods[method].colour);
    top.push_back(seen && seen->contours ? arrowsPlot(*seen, colour, theme, figure.legend)
                                         : PlotModel{.id = "arrows", .title = "Update"});
  }
  top.push_back(cloudPlot(input));
  figure.legend.push_back({"∇f", {theme.text}, MarkShape::Star});
  figure.legend.push_back({"mean", {theme.mutedText}, MarkShape::Circle});
  figure.legend.push_back({"drawn", {theme.iterate}, MarkShape::Dot});

  // On one scale, so that bias and variance can be compared by eye.
  std::vector<PlotModel> curves;
  Span range;
  for (const Measure measure : {Measure::MeanSquaredError, Measure::Variance, Measure::Bias}) {
    PlotModel& plot = *curves.insert(curves.begin(), convergencePlot(input, measure));
    if (measure != Measure::Bias && plot.placeholder.isEmpty()) {
      range.include(plot.box.y.low);
      range.include(plot.box.y.high);
    }
  }
  for (PlotModel& plot : curves) {
    if (!range.empty()) plot.box.y = range;
    plot.y.label.clear();
  }
  curves.back().title = "Their sum";
  curves.back().warnings = qt(results.troubles());
  figure.rows.push_back(std::move(curves));
  figure.firstRowWeight = 1.35;
  return figure;
}

}  // namespace sarah::ui
