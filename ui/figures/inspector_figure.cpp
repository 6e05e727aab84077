#include "ui/figures/inspector_figure.h"

#include <array>
#include <cmath>

#include "core/experiment/method_colours.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/method_look.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// "−η∇fᵢ(wₜ)" for the part "∇fᵢ(wₜ)": each arrow is what its part adds to the move.
QString moveLabel(const QString& name, bool scaled) {
  const bool subtracted = name.startsWith(u'−');
  return withSymbols((subtracted ? "+" : "−") + QString(scaled ? "" : "η") +
                     name.mid(subtracted ? 1 : 0));
}

/// The parts from tip to tail, then their sum, then the true gradient's step.
std::vector<Arrow> arrowsOf(const Inspection& seen, const ProblemSpec& problem,
                            const Theme& theme) {
  // In the order of Inspection::parts.
  constexpr std::array kParts{Pictured::Memory, Pictured::Fresh, Pictured::Stale};
  std::vector<Arrow> arrows;
  const auto add = [&](Pictured part, Point from, const EstimatePart& term, const QString& name) {
    arrows.push_back(partArrow(part, from, term.vector * -seen.step, {}, theme));
    arrows.back().label = moveLabel(inNotationFor(problem, name), seen.hasOwnMove);
  };
  for (std::size_t k = 0; k < seen.parts.size() && seen.parts.size() > 1; ++k) {
    add(kParts.at(k), k > 0 ? arrows.back().to : seen.from, seen.parts[k], qt(seen.parts[k].name));
    // The two sampled gradients nearly cancel, so each keeps to its own side.
    arrows.back().sideways = k > 0 ? 3.5 : 0;
  }
  add(Pictured::Estimate, seen.from, seen.estimate, "vₜ");
  arrows.back().stroke = {withAlpha(arrows.back().stroke.colour, arrows.size() == 1 ? 1 : 0.6),
                          4.2};
  add(Pictured::Truth, seen.from, seen.trueGradient, "∇f");
  arrows.back().label.prepend("true ");
  if (seen.hasOwnMove) arrows.push_back({seen.from, seen.to, {theme.iterate, 1.6}, "the move"});
  return arrows;
}

PlotModel arrowsPlot(const Inspection& seen, const ProblemSpec& problem, Index mostArrows,
                     const Theme& theme) {
  PlotModel plot{.id = "arrows",
                 .title = QString("Update %1").arg(seen.update),
                 .x = weightAxis(1),
                 .y = weightAxis(2),
                 .box = seen.view,
                 .equalAspect = true,
                 .refusesGhosts = true};
  plot.subtitle = seen.samples.empty()
                      ? withSymbols("contours of F")
                      : QString("contours of component %1").arg(seen.samples[0] + 1);
  if (seen.hasOwnMove) plot.subtitle += "; arrows scaled to the move";
  plot.contours = seen.contours;
  plot.arrows = arrowsOf(seen, problem, theme);
  if (mostArrows > 0 && mostArrows < std::ssize(plot.arrows)) plot.arrows.resize(mostArrows);
  plot.marks.push_back(
      {MarkShape::Dot, theme.iterate, 4.5, {seen.from}, false, {}, Pictured::Iterate});
  return plot;
}

/// Empty where the spread is mere rounding error.
std::optional<Lens> lensOf(const Inspection& seen, const QColor& colour, bool inspected) {
  double scale = seen.trueGradient.squaredNorm;
  for (const EstimatePart& part : seen.parts) scale += part.squaredNorm;
  if (!(seen.variance > 1e-26 * scale)) return std::nullopt;
  return Lens{seen.cloudMean, seen.cloud, inspected ? std::optional(seen.drawn) : std::nullopt,
              colour};
}

PlotModel cloudPlot(const FigureInput& input) {
  const bool planar = input.results.constants.d <= 2;
  PlotModel plot{.id = "cloud",
                 .title = withSymbols("Possible vₜ"),
                 .subtitle = "one per sample",
                 .equalAspect = true,
                 .refusesGhosts = true};
  const ProblemSpec& problem = input.results.experiment.problem;
  plot.x.label = withSymbols(inNotationFor(problem, planar ? "(vₜ − ∇f)[1]" : "vₜ − ∇f, along ∇f"));
  plot.y.label = withSymbols(inNotationFor(problem, planar ? "(vₜ − ∇f)[2]" : "across ∇f"));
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
        plot.curves.push_back(
            {"", {withAlpha(colour, 0.35), 1}, {seen->cloudMean, point}, false, false, run.owner});
    }
    const bool spread = seen->whyNoCloud.empty();
    include(spread ? seen->cloudMean : seen->drawn);
    if (seen->cloudIsSubset)
      plot.subtitle = QString("for %1 of the samples").arg(seen->cloud.size());
    plot.marks.push_back({MarkShape::Dot, withAlpha(colour, many ? 0.45 : 1), many ? 2 : 3.8,
                          seen->cloud, false, run.owner, Pictured::Dots});
    if (spread)
      means.push_back({MarkShape::Circle, colour, 8.5, {seen->cloudMean}, false, run.owner});
    const bool inspected = run.index == input.results.experiment.studies.inspector.value().method;
    if (!seen->full && inspected)
      means.push_back({MarkShape::Dot, input.theme.iterate, 1.8, {seen->drawn}});
    if (const std::optional<Lens> lens = lensOf(*seen, colour, inspected))
      plot.lenses.push_back(*lens);
  }
  plot.marks.push_back(
      {MarkShape::Plus, input.theme.text, 7, {{0, 0}}, false, {}, Pictured::Truth});
  plot.marks.insert(plot.marks.end(), means.begin(), means.end());
  reach = reach > 0 ? 1.15 * reach : 1;
  plot.box = {{-reach, reach}, {-reach, reach}};
  return plot;
}

}  // namespace

Index arrowCount(const Inspection& seen) {
  return std::ssize(arrowsOf(seen, {}, Theme()));
}

FigureModel inspectorFigure(const Results& results, double position, const Theme& theme) {
  FigureInput input(results, position, theme);
  input.pinned.clear();
  const InspectorStudy& study = results.experiment.studies.inspector.value();
  FigureModel figure{.legend = methodLegend(input), .notes = troubleNotes(input)};
  std::vector<PlotModel>& top = figure.rows.emplace_back();
  if (results.constants.d == 2) {
    const std::optional<Inspection>& seen = results.inspections[study.method];
    top.push_back(seen && seen->contours
                      ? arrowsPlot(*seen, results.experiment.problem, study.arrows, theme)
                      : PlotModel{.id = "arrows", .title = "Update"});
  }
  top.push_back(cloudPlot(input));
  if (results.experiment.view.only != "arrows") {
    figure.legend.push_back({"no error", {theme.text}, MarkShape::Plus});
    figure.legend.push_back({"mean", {theme.mutedText}, MarkShape::Circle});
    figure.legend.push_back({"drawn", {theme.iterate}, MarkShape::Dot});
  }
  if (study.picturesOnly) return figure;

  // On one scale, so that bias and variance can be compared by eye.
  std::vector<PlotModel> curves;
  Span range;
  for (const Measure measure : {Measure::MeanSquaredError, Measure::Variance, Measure::Bias}) {
    PlotModel& plot = *curves.insert(curves.begin(), convergencePlot(input, measure));
    if (measure != Measure::Bias && plot.placeholder.isEmpty() && plot.y.logarithmic) {
      range.include(plot.box.y.low);
      range.include(plot.box.y.high);
    }
  }
  for (PlotModel& plot : curves) {
    if (!range.empty() && plot.y.logarithmic) plot.box.y = range;
    plot.y.label.clear();
  }
  curves.back().title = "Their sum";
  figure.rows.push_back(std::move(curves));
  figure.firstRowWeight = 1.7;
  return figure;
}

}  // namespace sarah::ui
