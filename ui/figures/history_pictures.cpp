// The pictures that follow a run: the table, the drift and SARAH+'s threshold.

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/experiment/mechanisms.h"
#include "core/methods/settings.h"
#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/method_look.h"
#include "ui/figures/path_plot.h"
#include "ui/figures/picture_parts.h"
#include "ui/plot/pointing.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

using Updates = std::span<const NotedUpdate>;

/// The studied method's updates up to the timeline's position; none while it is hidden.
Updates playedUpdates(const MechanismInput& input) {
  if (input.results.experiment.methods[input.study().method].hidden) return {};
  return input.found().histories.at(0).second.upTo(input.playedCalls);
}

std::vector<NotedUpdate> withKnownErrors(Updates updates) {
  std::vector<NotedUpdate> known(updates.begin(), updates.end());
  std::erase_if(known, [](const NotedUpdate& noted) { return std::isnan(noted.errorSquared); });
  return known;
}

void nameAfterMethod(PlotModel& plot, const MechanismInput& input, std::size_t method) {
  plot.title = qt(legendNames(input.results.experiment)[method]);
  plot.titleColour = colourOf(input.results.experiment.methods[method], input.theme);
}

/// The plane with the studied method's path. Returns where that has come to.
Point addPlayedPath(PlotModel& plot, const MechanismInput& input, Updates played) {
  const Experiment& experiment = input.results.experiment;
  const Point start{input.results.start[0], input.results.start[1]};
  nameAfterMethod(plot, input, input.study().method);
  Curve path{plot.title, {plot.titleColour.value(), 1.5}, {start}, false};
  for (const NotedUpdate& noted : played) path.points.push_back(noted.to);
  const Point end = path.points.back();
  plot.curves.push_back(std::move(path));
  addNamedPoint(plot, {Pictured::Start, MarkShape::Ring, start, "start", {-1, 0}, kStartHandle},
                input.theme);
  if (played.empty()) return end;
  plot.subtitle = QString("after update %1").arg(played.back().update);
  // Under the star, so that this stays whole when the run ends on it.
  plot.marks.insert(
      plot.marks.begin(),
      {MarkShape::Dot, input.theme.iterate, 5, {end}, false, {}, Pictured::Iterate, true});
  if (experiment.view.bowls || input.study().picture == Mechanism::Table)
    addBowls(plot, experiment, played.back().drawn, input.theme);
  return end;
}

void addHistoryNote(FigureModel& figure, const MechanismInput& input) {
  for (const auto& [method, history] : input.found().histories) {
    if (!history.isCutShort) continue;
    figure.notes.push_back({QString("The picture follows the first %1 updates of %2.")
                                .arg(history.updates.back().update)
                                .arg(qt(legendNames(input.results.experiment)[method]))});
  }
}

/// The mean of the quadratics around the lowest point of F + e·w. Empty if F is no such bowl.
std::optional<Ellipse> tiltedBowl(const Results& results, Point error) {
  const ProblemSpec& problem = results.experiment.problem;
  if (!problem.isPlanarQuadratics() || !(results.constants.convexity > 0)) return std::nullopt;
  double xx = results.constants.l2;
  double xy = 0;
  double yy = xx;
  const auto n = static_cast<double>(problem.components.size());
  for (const QuadraticComponent& component : problem.components) {
    xx += component.hessian[0][0] / n;
    xy += component.hessian[0][1] / n;
    yy += component.hessian[1][1] / n;
  }
  const Point shift =
      Point{yy * error.x - xy * error.y, xx * error.y - xy * error.x} * (1 / (xx * yy - xy * xy));
  const std::vector<double>& optimum = results.optimum->w;
  return toEllipse({{{xx, xy}, {xy, yy}}, {optimum[0] - shift.x, optimum[1] - shift.y}});
}

/// From afar, the two lowest points would seem to be one.
void closeInOnTilt(Box& box, const MechanismInput& input) {
  const Point optimum{input.results.optimum->w[0], input.results.optimum->w[1]};
  Point error;
  for (const NotedUpdate& noted : input.found().histories.at(0).second.updates) {
    if (squaredLength(noted.error) > squaredLength(error)) error = noted.error;
  }
  const double shift =
      std::sqrt(squaredLength(tiltedBowl(input.results, error).value().centre - optimum));
  const double reach = std::max(2 * shift, 0.1 * box.x.length());
  if (2 * reach < box.x.length())
    box = {{optimum.x - reach, optimum.x + reach}, {optimum.y - reach, optimum.y + reach}};
}

PlotModel tiltedPlane(const MechanismInput& input, Updates played, const Ellipse& tilted) {
  PlotModel plot = mechanismPlane(input);
  plot.id = "tilt";
  plot.zoomGroup = plot.id;
  if (!input.results.experiment.view.bowls) closeInOnTilt(plot.box, input);
  addPlayedPath(plot, input, played);
  if (played.empty()) return plot;
  const QColor colour = input.theme.colourOf(Pictured::Tilt);
  const double unit = plot.box.x.length() * std::sqrt(tilted.secondCurvature);
  for (const double size : {0.21, 0.14, 0.07}) {
    plot.regions.push_back({cornersOf(tilted, size * unit), withAlpha(colour, 0.04),
                            Stroke{withAlpha(colour, 0.75), 1.1, {4, 3}}, Pictured::Tilt});
  }
  const bool isAbove = tilted.centre.y >= input.results.optimum->w[1];
  addNamedPoint(
      plot,
      {Pictured::Tilt, MarkShape::Plus, tilted.centre, "tilted bottom", {0, isAbove ? 1.0 : -1.0}},
      input.theme);
  plot.marks.back().radius = 9;
  plot.captions.back().clearance = 11;
  return plot;
}

PlotModel errorWalk(const MechanismInput& input, Updates played) {
  const Theme& theme = input.theme;
  const auto axis = [](int number) { return Axis{withSymbols(QString("e[%1]").arg(number))}; };
  PlotModel plot{.id = "walk",
                 .title = "The error",
                 .formula = formulaText(R"(\pic{error}{e_t} = v_t - ∇F(w_t))"),
                 .x = axis(1),
                 .y = axis(2),
                 .equalAspect = true,
                 .refusesGhosts = true};
  Box whole{{0, 0}, {0, 0}};
  for (const NotedUpdate& noted : input.found().histories.at(0).second.updates)
    whole.include(noted.error);
  const double reach = std::max({whole.x.length(), whole.y.length(), 1e-3}) * 0.68;
  plot.box = {{whole.x.middle() - reach, whole.x.middle() + reach},
              {whole.y.middle() - reach, whole.y.middle() + reach}};
  addNamedPoint(plot, {Pictured::Truth, MarkShape::Plus, {}, "no error", {-1, 0}}, theme);
  if (played.empty()) return plot;

  const auto loop =
      std::find_if(played.rbegin(), played.rend() - 1, std::mem_fn(&NotedUpdate::full));
  Curve walk{"the error", {theme.mutedText, 1.2}, {}, false};
  for (auto noted = loop.base() - 1; noted != played.end(); ++noted)
    walk.points.push_back(noted->error);
  plot.marks.push_back({MarkShape::Dot, theme.mutedText, 2.6, walk.points, true});
  plot.curves.push_back(std::move(walk));
  plot.arrows.push_back(partArrow(Pictured::Error, {}, played.back().error, "e_t", theme));
  return plot;
}

/// F and the tilted loss along one line. It serves any number of variables.
PlotModel tiltedCut(const MechanismInput& input, Updates played) {
  const Theme& theme = input.theme;
  const UpdateHistory& history = input.found().histories.at(0).second;
  const double least = input.results.optimum->value;
  PlotModel plot{
      .id = "cut",
      .subtitle = "along the line from the optimum to the end of the first loop",
      .x = {"Distance from the optimum"},
      .y = {withSymbols(input.baseline.certified ? "Loss above F*" : "Loss above the best found")},
      .refusesGhosts = true};
  nameAfterMethod(plot, input, input.study().method);
  const auto tilted = [&](double slope) {
    std::vector<Point> points = history.cut;
    for (Point& point : points) point.y += slope * point.x - least;
    std::erase_if(points, [](const Point& point) { return !std::isfinite(point.y); });
    return points;
  };
  plot.curves.push_back({withSymbols("true loss F"), {theme.text, 2}, tilted(0)});
  Span heights{0, 0};
  for (const Point& point : plot.curves[0].points) heights.include(point.y);
  for (const NotedUpdate& noted : history.updates) {
    for (const Point& point : history.cut)
      heights.low = std::min(heights.low, point.y - least + noted.slope * point.x);
  }
  plot.box = {{history.cut.front().x, history.cut.back().x}, paddedRange(heights, false)};
  addNamedPoint(plot, {Pictured::Optimum, MarkShape::Star, {}, "optimum", {0, -1}}, theme);
  if (played.empty()) return plot;

  const NotedUpdate& now = played.back();
  const QColor colour = theme.colourOf(Pictured::Tilt);
  plot.curves.push_back({.name = "tilted loss",
                         .stroke = {colour, 2, {4, 3}},
                         .points = tilted(now.slope),
                         .tag = Pictured::Tilt});
  const Point felt{now.along, now.objective - least + now.slope * now.along};
  const Point real{now.along, now.objective - least};
  plot.lines.push_back({felt, real, {theme.mutedText, 1, {1, 3}}});
  addNamedPoint(plot, {Pictured::Tilt, MarkShape::Ring, felt, "", {0, -1}}, theme);
  plot.marks.push_back(
      {MarkShape::Dot, theme.iterate, 5, {real}, false, {}, Pictured::Iterate, true});
  plot.captions.push_back({real, "iterate", theme.text, {-1, 1}});
  return plot;
}

/// A line for each loop, at γ‖v₀‖², with a dot where ‖v‖² has met it.
void addThresholds(PlotModel& plot, const MechanismInput& input, std::size_t method,
                   Updates played) {
  const double gamma =
      Settings(input.results.experiment.methods[method].spec, input.results.constants)
          .number("gamma");
  const auto n = static_cast<double>(input.results.constants.n);
  Marks met{
      .colour = input.theme.text, .radius = 3.4, .onlyIfSparse = true, .tag = Pictured::Threshold};
  for (const NotedUpdate& noted : played) {
    const Point at{static_cast<double>(noted.calls) / n, logCoordinate(noted.estimateSquared)};
    if (noted.full) {
      const Point level{at.x, logCoordinate(gamma * noted.estimateSquared)};
      plot.lines.push_back({.from = level - Point{0.5, 0},
                            .to = level,
                            .stroke = {input.theme.text, 1.6},
                            .tag = Pictured::Threshold});
      plot.handles.push_back({.id = QString("%1:%2:%3").arg(kThresholdHandle).arg(method).arg(at.y),
                              .at = level,
                              .hint = "Drag to change γ",
                              .isLevelLine = true});
    }
    Arrow& line = plot.lines.back();
    line.to.x = at.x + 0.004 * plot.box.x.length();
    if (at.y <= line.from.y) met.points.push_back(at);
  }
  plot.marks.push_back(std::move(met));
}

/// To the end of a few loops of the method with the shortest, as more would be too small to read.
double callsOfFirstLoops(const MechanismInput& input) {
  constexpr int kLoops = 7;
  double calls = input.results.experiment.passes * static_cast<double>(input.results.constants.n);
  for (const auto& [method, history] : input.found().histories) {
    int loops = 0;
    for (const NotedUpdate& noted : history.updates) {
      if (noted.full && ++loops == kLoops + 1)
        calls = std::min(calls, static_cast<double>(noted.calls - 1));
    }
  }
  return calls;
}

PlotModel thresholdPlot(const MechanismInput& input, std::size_t method,
                        const UpdateHistory& history, double shownCalls) {
  const Results& results = input.results;
  const auto place = [&](const NotedUpdate& noted, double squared) {
    return Point{static_cast<double>(noted.calls) / static_cast<double>(results.constants.n),
                 logCoordinate(squared)};
  };
  PlotModel plot{.id = QString("threshold-%1").arg(method),
                 .x = {"Effective passes"},
                 .y = {"Squared length", true},
                 .box = {{0, 1.015 * shownCalls / static_cast<double>(results.constants.n)}, {}},
                 .zoomGroup = "threshold",
                 .refusesGhosts = true};
  nameAfterMethod(plot, input, method);
  const Updates played = history.upTo(std::min(input.playedCalls, shownCalls));
  const MethodSpec& spec = results.experiment.methods[method].spec;
  if (mechanismInfo(Mechanism::Threshold).suits(spec)) addThresholds(plot, input, method, played);
  // A curve for each loop, as there is no estimate while a full gradient is being worked out.
  const QColor colour = input.theme.colourOf(Pictured::Estimate);
  Marks starts{MarkShape::Diamond, colour, 3.5};
  for (const NotedUpdate& noted : played) {
    const Point at = place(noted, noted.estimateSquared);
    if (noted.full || plot.curves.empty())
      plot.curves.push_back({.stroke = {colour, 2}, .tag = Pictured::Estimate});
    if (noted.full) starts.points.push_back(at);
    plot.curves.back().points.push_back(at);
  }
  plot.marks.push_back(std::move(starts));
  const std::vector<NotedUpdate> known = withKnownErrors(played);
  for (std::size_t k = 1; k < known.size(); ++k) {
    // A full gradient has no error, which a logarithmic axis cannot show.
    if (known[k].full) continue;
    const Point to = place(known[k], known[k].errorSquared);
    plot.lines.push_back(
        {.from = known[k - 1].full ? to : place(known[k - 1], known[k - 1].errorSquared),
         .to = to,
         .stroke = {input.theme.colourOf(Pictured::Error), 1.6},
         .tag = Pictured::Error});
  }
  return plot;
}

}  // namespace

FigureModel tablePicture(const MechanismInput& input) {
  const Theme& theme = input.theme;
  const Results& results = input.results;
  const Updates played = playedUpdates(input);
  PlotModel plot = mechanismPlane(input);
  plot.id = "table";
  const Point iterate = addPlayedPath(plot, input, played);
  // The arrows have the colours here.
  plot.curves[0].stroke = {theme.frame, 1.3};
  const auto n = static_cast<double>(results.constants.n);
  const double step = 1 / results.constants.smoothness.value_or(1);
  Point mean;
  for (const StoredGradient& entry : tableAfter(*results.problem, played)) {
    mean = mean + entry.gradient * (1 / n);
    const QString name = n <= 12 ? QString("T_{%1}").arg(entry.sample + 1) : QString();
    Arrow arrow = partArrow(Pictured::Table, entry.takenAt, entry.gradient * -step, name, theme);
    const double fading = 0.75 * (1 - std::exp(-static_cast<double>(entry.age) / n));
    arrow.stroke = {withAlpha(arrow.stroke.colour, 1 - fading),
                    (n <= 12 ? 2.8 : 1.2) * (1 - fading / 2)};
    plot.marks.push_back(
        {MarkShape::Dot, arrow.stroke.colour, n <= 12 ? 3.4 : 1.5, {entry.takenAt}});
    arrow.isLabelledAtTip = true;
    plot.arrows.push_back(std::move(arrow));
  }
  if (!played.empty()) {
    plot.arrows.push_back(partArrow(Pictured::Memory, iterate, mean * -step, "\\bar T", theme));
    plot.arrows.back().stroke.width = 3.6;
    plot.arrows.back().label.prepend("mean ");
    if (std::sqrt(squaredLength(mean)) * step < 0.01 * plot.box.x.length())
      plot.arrows.back().label.clear();
  }
  FigureModel figure{.rows = {{std::move(plot)}}};
  addHistoryNote(figure, input);
  return figure;
}

FigureModel driftPicture(const MechanismInput& input) {
  const std::vector<NotedUpdate> played = withKnownErrors(playedUpdates(input));
  const std::optional<Ellipse> tilted =
      tiltedBowl(input.results, played.empty() ? Point() : played.back().error);
  FigureModel figure{
      .rows = {{tilted ? tiltedPlane(input, played, *tilted) : tiltedCut(input, played)}}};
  for (const Curve& curve : figure.rows[0][0].curves) {
    if (curve.ordered) figure.legend.push_back({curve.name, curve.stroke});
  }
  if (input.results.constants.d == 2) figure.rows[0].push_back(errorWalk(input, played));
  addHistoryNote(figure, input);
  return figure;
}

FigureModel thresholdPicture(const MechanismInput& input) {
  const Theme& theme = input.theme;
  FigureModel figure{.placeholder = "Show a method to see its loops"};
  std::vector<PlotModel> plots;
  Span heights;
  const double shownCalls = callsOfFirstLoops(input);
  for (const auto& [method, history] : input.found().histories) {
    plots.push_back(thresholdPlot(input, method, history, shownCalls));
    double error = 0;
    for (const NotedUpdate& noted : history.upTo(shownCalls)) {
      // The error that each loop ends with, since it begins at zero.
      if (noted.full && error > 1e-12 * noted.estimateSquared)
        heights.include(logCoordinate(error));
      if (!std::isnan(noted.errorSquared)) error = noted.errorSquared;
      if (noted.estimateSquared > 0) heights.include(logCoordinate(noted.estimateSquared));
    }
  }
  // One scale for all, with room for the error as it begins.
  heights.low -= 0.3;
  for (PlotModel& plot : plots) plot.box.y = paddedRange(heights, true);
  figure.addRows(std::move(plots), 3);
  figure.legend = {{withSymbols("estimate ‖vₜ‖²"), {theme.colourOf(Pictured::Estimate), 2}},
                   {withSymbols("its error ‖eₜ‖²"), {theme.colourOf(Pictured::Error), 1.6}}};
  if (pictures(figure, Pictured::Threshold))
    figure.legend.push_back({withSymbols("threshold γ‖v₀‖²"), {theme.text, 1.6}});
  addHistoryNote(figure, input);
  return figure;
}

}  // namespace sarah::ui
