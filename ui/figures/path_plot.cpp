#include "ui/figures/path_plot.h"

#include <cmath>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// More panels than this would be too small to read, so the paths share one.
constexpr std::size_t kMostPanels = 4;

Point toPoint(const std::vector<double>& w) {
  return {w[0], w[1]};
}

/// Set by the problem and the start alone, so that the view holds still while a slider moves.
Box homeBox(const Results& results) {
  Box box;
  box.include(toPoint(results.start));
  if (results.optimum) box.include(toPoint(results.optimum->w));
  for (const QuadraticComponent& component : results.experiment.problem.components) {
    box.include(toPoint(component.centre));
  }
  const double size = std::max(box.x.length(), box.y.length());
  const double margin = size > 1e-9 ? 0.15 * size : 1;
  return {{box.x.low - margin, box.x.high + margin}, {box.y.low - margin, box.y.high + margin}};
}

PlotModel emptyPlane(const FigureInput& input, const Surface& surface) {
  PlotModel plot;
  plot.x.label = "w₁";
  plot.y.label = "w₂";
  plot.box = homeBox(input.results);
  plot.equalAspect = true;
  plot.zoomGroup = "plane";
  plot.surface = surface;
  plot.contours = input.results.contours;
  plot.handles.push_back({kStartHandle, toPoint(input.results.start), "Drag to move the start"});
  plot.describe = [surface](Point at) {
    return QStringList{QString("w = (%1, %2)").arg(prettyNumber(at.x, 4), prettyNumber(at.y, 4)),
                       "F(w) = " + prettyNumber(surface.height(at), 5)};
  };
  return plot;
}

void addPath(PlotModel& plot, const ShownRun& run, bool alone) {
  Curve path{
      run.name, {run.stroke.colour, 1.5, alone ? QList<qreal>() : run.stroke.dashes}, {}, false};
  Marks snapshots{MarkShape::Diamond, run.stroke.colour, 3.2, {}, true};
  for (const Sample& sample : run.played) {
    if (sample.w.empty()) continue;
    // The full gradient was taken where the update began.
    if (sample.snapshot && !path.points.empty()) snapshots.points.push_back(path.points.back());
    path.points.push_back(toPoint(sample.w));
  }
  plot.marks.push_back({MarkShape::Dot, run.stroke.colour, 2, path.points, true});
  plot.marks.push_back(std::move(snapshots));
  plot.curves.push_back(std::move(path));
}

void addLandmarks(PlotModel& plot, const FigureInput& input) {
  const Theme& theme = input.theme;
  plot.marks.push_back({MarkShape::Ring, theme.text, 5.5, {toPoint(input.results.start)}});
  if (input.results.optimum) {
    plot.marks.push_back({MarkShape::Star, theme.text, 6.5, {toPoint(input.results.optimum->w)}});
  }
  for (const Curve& path : plot.curves) {
    if (path.points.empty()) continue;
    if (plot.curves.size() > 1)
      plot.marks.push_back({MarkShape::Dot, path.stroke.colour, 7.5, {path.points.back()}});
    plot.marks.push_back({MarkShape::Dot, theme.iterate, 5, {path.points.back()}});
  }
}

}  // namespace

std::vector<PlotModel> pathPlots(const FigureInput& input) {
  const PathLayout layout = input.results.experiment.view.paths;
  const std::optional<Surface> surface = input.results.surface();
  if (layout == PathLayout::Hidden || !surface) return {};
  const PlotModel plane = emptyPlane(input, *surface);
  std::vector<PlotModel> plots;
  if (layout == PathLayout::Overlaid || input.runs.empty() || input.runs.size() > kMostPanels) {
    PlotModel& plot = plots.emplace_back(plane);
    plot.id = "paths";
    plot.title = "Paths";
    for (const ShownRun& run : input.runs) addPath(plot, run, false);
  } else {
    for (const ShownRun& run : input.runs) {
      PlotModel& plot = plots.emplace_back(plane);
      plot.id = QString("path-%1").arg(run.index);
      plot.title = run.name;
      addPath(plot, run, true);
    }
  }
  for (PlotModel& plot : plots) addLandmarks(plot, input);
  return plots;
}

}  // namespace sarah::ui
