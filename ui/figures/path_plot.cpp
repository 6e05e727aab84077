#include "ui/figures/path_plot.h"

#include <cmath>
#include <numbers>

#include "core/analysis/shapes.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// More panels than this would be too small to read, so the paths share one.
constexpr std::size_t kMostPanels = 4;
constexpr std::size_t kMostShapes = 40;

Point place(const Results& results, const std::vector<double>& w) {
  return results.plane ? results.plane->project(w) : Point{w[0], w[1]};
}

/// In two dimensions the runs have no say in it, so the view holds still while a slider moves.
Box homeBox(const FigureInput& input) {
  const Results& results = input.results;
  const ProblemSpec& problem = results.experiment.problem;
  Box box;
  if (!results.plane) box.include(place(results, results.start));
  if (problem.kind == ProblemKind::Formula &&
      problem.region.contains(place(results, results.start)))
    return problem.region;
  if (results.optimum) box.include(place(results, results.optimum->w));
  for (const QuadraticComponent& component : problem.components) {
    if (!results.plane) box.include(place(results, component.centre));
  }
  for (const ShownRun& run : input.runs) {
    if (!results.plane || run.diverged()) continue;
    for (const Sample& sample : run.trace->samples) {
      if (!sample.w.empty()) box.include(place(results, sample.w));
    }
  }
  const double size = std::max(box.x.length(), box.y.length());
  const double margin =
      size > 1e-9 ? (results.experiment.shapesQuadratics() ? 0.3 : 0.15) * size : 1;
  return {{box.x.low - margin, box.x.high + margin}, {box.y.low - margin, box.y.high + margin}};
}

void labelProjection(PlotModel& plot, const Results& results) {
  const std::vector<Index>& chosen = results.experiment.view.coordinates;
  const auto offset = [&](std::size_t axis) { return QString("(w − w*)[%1]").arg(chosen[axis]); };
  plot.x.label = chosen.empty() ? "First principal direction" : offset(0);
  plot.y.label = chosen.empty() ? "Second" : offset(1);
  plot.zoomGroup = "slice" + plot.x.label + plot.y.label;
  if (results.plane) {
    plot.subtitle = QString("the plane holds %1% of the motion")
                        .arg(std::floor(1000 * results.plane->share + 1e-6) / 10);
  } else {
    plot.placeholder = results.studyTrouble.contains(Panel::Runs)
                           ? qt(results.studyTrouble.at(Panel::Runs))
                           : "The plane is chosen once the runs have ended";
  }
}

PlotModel emptyPlane(const FigureInput& input) {
  const Results& results = input.results;
  PlotModel plot{.x = {"w₁"},
                 .y = {"w₂"},
                 .equalAspect = true,
                 .zoomGroup = "plane",
                 .surface = results.surface(),
                 .contours = results.contours};
  if (results.projects()) labelProjection(plot, results);
  if (!plot.surface) return plot;
  plot.box = homeBox(input);
  if (!results.plane)
    plot.handles.push_back({kStartHandle, place(results, results.start), "Drag to move the start"});
  plot.describe = [surface = *plot.surface](Point at) {
    QStringList lines{QString("(%1, %2)").arg(prettyNumber(at.x, 4), prettyNumber(at.y, 4))};
    if (surface.cheap) lines << "F = " + prettyNumber(surface.height(at), 5);
    return lines;
  };
  return plot;
}

void addShapes(PlotModel& plot, const FigureInput& input) {
  constexpr int kCorners = 64;
  const std::vector<QuadraticComponent>& components = input.results.experiment.problem.components;
  const QColor& colour = input.theme.mutedText;
  Marks centres{MarkShape::Square, colour, 4.2, {}};
  Marks tips{MarkShape::Dot, colour, 4, {}};
  for (std::size_t k = 0; k < std::min(components.size(), kMostShapes); ++k) {
    const Ellipse ellipse = toEllipse(components[k]);
    Curve outline{"",
                  {colour, 1.1, ellipse.secondCurvature > 0 ? QList<qreal>() : QList<qreal>{4, 4}},
                  {},
                  false};
    for (int corner = 0; corner <= kCorners; ++corner)
      outline.points.push_back(ellipse.at(2 * std::numbers::pi * corner / kCorners));
    plot.curves.push_back(std::move(outline));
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

/// Runs that end in the same minimum hide each other, so a few tight, distinct heaps are counted.
std::vector<Caption> countHeaps(std::vector<Point> points, double radius, const QColor& colour) {
  const std::size_t total = points.size();
  std::vector<Caption> heaps;
  const auto distance = [](const Point& a, const Point& b) {
    return std::hypot(a.x - b.x, a.y - b.y);
  };
  while (10 * points.size() > total) {
    const auto around = [&](const Point& centre) {
      return [&, centre](const Point& point) { return distance(point, centre) <= radius; };
    };
    const auto tried = std::span(points).first(std::min<std::size_t>(points.size(), 24));
    const Point centre = std::ranges::max(tried, {}, [&](const Point& point) {
      return std::ranges::count_if(points, around(point));
    });
    const auto crowds = [&](const Caption& heap) { return distance(heap.at, centre) < 4 * radius; };
    if (heaps.size() == 4 || std::ranges::any_of(heaps, crowds)) return {};
    heaps.push_back({centre + Point{0, radius / 2},
                     QString("×%1").arg(std::erase_if(points, around(centre))), colour});
  }
  return heaps;
}

void addFinals(PlotModel& plot, const FigureInput& input, const ShownRun& run, bool alone) {
  if (run.seeds == nullptr || std::isfinite(input.playedCalls)) return;
  Marks finals{MarkShape::Dot, withAlpha(run.stroke.colour, 0.55), 2.4, {}};
  for (const std::vector<double>& w : run.seeds->finals)
    finals.points.push_back(place(input.results, w));
  if (input.results.experiment.problem.kind == ProblemKind::Formula && alone) {
    plot.captions = countHeaps(finals.points, plot.box.x.length() / 11, input.theme.text);
  }
  plot.marks.push_back(std::move(finals));
  if (plot.subtitle.isEmpty()) plot.subtitle = QString("ends of %1 seeds").arg(run.seeds->seeds);
}

void addPath(PlotModel& plot, const FigureInput& input, const ShownRun& run, bool alone) {
  // Among many seeds, the first one's path is only an example.
  const bool example = run.seeds != nullptr;
  const QColor colour =
      example ? blend(run.stroke.colour, input.theme.background, 0.55) : run.stroke.colour;
  Curve path{
      run.name, {colour, example ? 1 : 1.5, alone ? QList<qreal>() : run.stroke.dashes}, {}, false};
  Marks snapshots{MarkShape::Diamond, colour, 3.2, {}, true};
  for (const Sample& sample : run.played) {
    if (sample.w.empty()) continue;
    // The full gradient was taken where the update began.
    if (sample.snapshot && !path.points.empty()) snapshots.points.push_back(path.points.back());
    path.points.push_back(place(input.results, sample.w));
  }
  if (!example) {
    plot.marks.push_back({MarkShape::Dot, colour, 2, path.points, true});
    if (snapshots.points.size() + 1 < path.points.size() && !input.results.plane)
      plot.marks.push_back(std::move(snapshots));
  }
  plot.curves.push_back(std::move(path));
  addFinals(plot, input, run, alone);
}

void addLandmarks(PlotModel& plot, const FigureInput& input) {
  const Results& results = input.results;
  const Theme& theme = input.theme;
  Marks start{MarkShape::Ring, theme.text, 5.5, {}};
  if (!results.plane) start.points = {place(results, results.start)};
  if (results.plane && !plot.curves.empty() && !plot.curves[0].points.empty())
    start.points = {plot.curves[0].points[0]};
  plot.marks.push_back(std::move(start));
  if (results.optimum)
    plot.marks.push_back({MarkShape::Star, theme.text, 6.5, {place(results, results.optimum->w)}});
  for (const Curve& path : plot.curves) {
    if (path.points.empty()) continue;
    if (plot.curves.size() > 1)
      plot.marks.push_back({MarkShape::Dot, path.stroke.colour, 7.5, {path.points.back()}});
    plot.marks.push_back({MarkShape::Dot, theme.iterate, 5, {path.points.back()}});
  }
}

}  // namespace

std::vector<PlotModel> pathPlots(const FigureInput& input) {
  const Experiment& experiment = input.results.experiment;
  const PathLayout layout = experiment.view.paths;
  if (layout == PathLayout::Hidden || (!input.results.surface() && !input.results.projects()))
    return {};
  const PlotModel plane = emptyPlane(input);
  const bool shared = layout == PathLayout::Overlaid || input.runs.empty() ||
                      input.runs.size() > kMostPanels || experiment.shapesQuadratics() ||
                      input.results.projects();
  std::vector<PlotModel> plots(shared ? 1 : input.runs.size(), plane);
  for (std::size_t k = 0; k < plots.size(); ++k) {
    PlotModel& plot = plots[k];
    plot.id = shared ? "paths" : QString("path-%1").arg(input.runs[k].index);
    plot.title = shared ? "Paths" : input.runs[k].name;
    if (!plot.surface) continue;
    for (const ShownRun& run : shared ? std::span(input.runs) : std::span(input.runs).subspan(k, 1))
      addPath(plot, input, run, !shared);
    addLandmarks(plot, input);
    if (experiment.shapesQuadratics()) addShapes(plot, input);
  }
  return plots;
}

}  // namespace sarah::ui
