#include "ui/figures/path_plot.h"

#include <cmath>
#include <numbers>

#include "core/methods/method_rule.h"
#include "core/methods/registry.h"
#include "ui/figures/coincidence.h"
#include "ui/figures/picture_parts.h"
#include "ui/figures/shape_handles.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// More panels than this would be too small to read, so the paths share one.
constexpr std::size_t kMostPanels = 4;

Point place(const Results& results, const std::vector<double>& w) {
  return results.plane ? results.plane->project(w) : Point{w[0], w[1]};
}

Placement placementOf(const Sample& sample, const Plane& plane) {
  const auto found = plane.placed.find(sample.sharedW);
  return found != plane.placed.end() ? found->second : plane.place(sample.w);
}

Point place(const Results& results, const Sample& sample) {
  return results.plane ? placementOf(sample, *results.plane).at : place(results, sample.w);
}

/// A plane passes through it. There must be an optimum.
Point placeOfOptimum(const Results& results) {
  return results.plane ? Point() : place(results, results.optimum->w);
}

bool strays(const Sample& sample, const Plane& plane) {
  return !sample.w.empty() && placementOf(sample, plane).strays;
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
  if (results.optimum) box.include(placeOfOptimum(results));
  if (problem.kind == ProblemKind::NnPca && !results.plane) {
    for (const Point corner : {Point{0, 0}, Point{1, 1}}) box.include(corner);
  }
  for (const QuadraticComponent& component : problem.components) {
    if (!results.plane) box.include(place(results, component.centre));
  }
  for (const ShownRun& run : input.runs) {
    if (!results.plane || run.diverged()) continue;
    for (const Sample& sample : run.trace->samples) {
      if (!sample.w.empty() && !strays(sample, *results.plane)) box.include(place(results, sample));
    }
  }
  const double size = std::max(box.x.length(), box.y.length());
  const bool hasBowls =
      results.experiment.view.bowls || results.experiment.studies.front != Panel::Runs;
  const double share = results.experiment.shapesQuadratics() ? 0.3 : 0.15;
  const double margin = size > 1e-9 ? std::max(share, hasBowls ? 0.19 : 0) * size : 1;
  return {{box.x.low - margin, box.x.high + margin}, {box.y.low - margin, box.y.high + margin}};
}

void labelProjection(PlotModel& plot, const Results& results) {
  const std::vector<Index>& chosen = results.experiment.view.coordinates;
  const auto offset = [&](std::size_t axis) {
    return withSymbols(QString("(w − w*)[%1]").arg(chosen[axis]));
  };
  plot.x.label = chosen.empty() ? "Principal direction 1" : offset(0);
  plot.y.label = chosen.empty() ? "Principal direction 2" : offset(1);
  plot.zoomGroup = "slice" + plot.x.label + plot.y.label;
  plot.refusesGhosts = true;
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
  PlotModel plot{.x = weightAxis(1),
                 .y = weightAxis(2),
                 .equalAspect = true,
                 .zoomGroup = "plane",
                 .surface = results.surface(),
                 .contours = results.contours};
  plot.hidesAxes = !results.experiment.view.pathAxes && !results.projects();
  if (results.projects()) labelProjection(plot, results);
  if (!plot.surface) return plot;
  plot.box = homeBox(input);
  if (const View& view = results.experiment.view; view.surface) {
    const bool started = !input.runs.empty() && !input.runs[0].played.empty();
    Point start = results.plane ? Point() : place(results, results.start);
    if (results.plane && started) start = place(results, input.runs[0].played[0]);
    plot.landscape = {view.camera, start, view.sheet};
  }
  if (!results.plane)
    plot.handles.push_back({kStartHandle, place(results, results.start), "Drag to move the start"});
  plot.describe = [surface = *plot.surface](Point at) {
    QStringList lines{QString("(%1, %2)").arg(prettyNumber(at.x, 4), prettyNumber(at.y, 4))};
    if (surface.cheap) lines << "F = " + prettyNumber(surface.height(at), 5);
    return lines;
  };
  return plot;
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
  Marks finals{MarkShape::Dot, withAlpha(run.stroke.colour, 0.55), 2.4, {}, false, run.owner};
  for (const std::vector<double>& w : run.seeds->finals)
    finals.points.push_back(place(input.results, w));
  if (input.results.experiment.problem.kind == ProblemKind::Formula && alone) {
    plot.captions = countHeaps(finals.points, plot.box.x.length() / 11, input.theme.text);
  }
  plot.marks.push_back(std::move(finals));
  if (plot.subtitle.isEmpty()) plot.subtitle = QString("ends of %1 seeds").arg(run.seeds->seeds);
}

/// How many of the runs drawn after this one take the very same path.
Index laterTwins(const FigureInput& input, const ShownRun& run) {
  const Outcome& own = run.trace->outcome;
  return std::ranges::count_if(input.runs, [&](const ShownRun& other) {
    const Outcome& theirs = other.trace->outcome;
    const std::vector<Sample>& samples = other.trace->samples;
    const std::size_t early = std::min<std::size_t>(10, samples.size() - 1);
    return other.index > run.index && !own.w.empty() && own.w == theirs.w &&
           own.updates == theirs.updates && samples[early].w == run.trace->samples.at(early).w;
  });
}

/// In panels of their own, a pinned path goes with the method that it was, and the rest go in all.
void addPinnedPaths(PlotModel& plot, const FigureInput& input, const ShownRun* panelOf) {
  const auto isFormerSelf = [](const ShownRun& pinned, const ShownRun& run) {
    return pinned.stroke.colour.rgb() == run.stroke.colour.rgb();
  };
  for (const ShownRun& run : input.pinned) {
    const auto hosts = [&](const ShownRun& other) { return isFormerSelf(run, other); };
    if (panelOf != nullptr && !hosts(*panelOf) && std::ranges::any_of(input.runs, hosts)) continue;
    Curve path{.name = run.name, .stroke = run.stroke, .ordered = false, .isGhost = true};
    for (const Sample& sample : run.played) {
      if (std::ssize(sample.w) != input.results.constants.d) continue;
      path.points.push_back(place(input.results, sample));
      path.progress.push_back(sample.position(input.results.experiment.view.axis, run.n));
    }
    plot.curves.insert(plot.curves.begin(), std::move(path));
  }
}

/// The component that the run's update at the timeline's position draws.
void addSheet(PlotModel& plot, const FigureInput& input, const ShownRun& run, bool alone) {
  const Results& results = input.results;
  if (run.index >= results.inspections.size() || !results.inspections[run.index]) return;
  const Inspection& seen = results.inspections[run.index].value();
  const QString whose = alone ? "update" : run.name + ", update";
  const QString update = QString("%1 %2").arg(whose).arg(seen.update);
  if (seen.samples.empty()) {
    plot.subtitle = update + " uses all of F";
    return;
  }
  Sheet sheet{componentSliceOf(results.problem, results.plane, seen.samples[0]), run.stroke.colour,
              seen.samples[0]};
  if (!sheet.surface.cheap) {
    plot.subtitle = "too many variables to draw fᵢ";
    return;
  }
  if (!results.plane) sheet.step = {seen.from, seen.to};
  plot.subtitle = update + QString(" draws component %1").arg(sheet.sample + 1) +
                  (seen.samples.size() > 1 ? ", among others" : "");
  plot.landscape.value().sheet = std::move(sheet);
}

/// GD takes nothing but full gradients, and a table method has no use for its one.
bool loopsBetweenSnapshots(const ShownRun& run, const Experiment& experiment) {
  return methodInfo(experiment.methods[run.index].spec).findParameter("table") == nullptr &&
         std::ranges::any_of(run.trace->samples,
                             [](const Sample& sample) { return sample.drawn.has_value(); });
}

void addPath(PlotModel& plot, const FigureInput& input, const ShownRun& run, bool alone) {
  // Among many seeds, the first one's path is only an example.
  const bool example = run.seeds != nullptr;
  const QColor colour =
      example ? blend(run.stroke.colour, input.theme.background, 0.55) : run.stroke.colour;
  const bool hasOwnDash = input.results.experiment.methods[run.index].style.dash.has_value();
  Curve path{run.name,
             {colour, (example ? 0.5 : 0.75) * run.stroke.width,
              alone && !hasOwnDash ? QList<qreal>() : run.stroke.dashes},
             {},
             false};
  path.owner = run.owner;
  if (!alone) path.stroke = underlay(path.stroke, laterTwins(input, run));
  Marks snapshots{MarkShape::Diamond, colour, 3.2, {}, true, run.owner};
  for (const Sample& sample : run.played) {
    if (sample.w.empty()) continue;
    // The full gradient was taken where the update began.
    if (sample.snapshot && !path.points.empty()) snapshots.points.push_back(path.points.back());
    path.points.push_back(place(input.results, sample));
    path.progress.push_back(sample.position(input.results.experiment.view.axis, run.n));
  }
  if (input.results.experiment.view.snapshot && !input.results.plane && !snapshots.points.empty() &&
      loopsBetweenSnapshots(run, input.results.experiment)) {
    addNamedPoint(plot,
                  {Pictured::Snapshot,
                   MarkShape::Diamond,
                   snapshots.points.back(),
                   alone ? "snapshot" : "",
                   {1, 1}},
                  input.theme);
  }
  if (!example) {
    plot.marks.push_back({MarkShape::Dot, colour, 2, path.points, true, run.owner});
    // The first lies under the start.
    if (snapshots.points.size() > 1 && snapshots.points.size() + 1 < path.points.size() &&
        !input.results.plane && input.theme.design != Design::Paper)
      plot.marks.push_back(std::move(snapshots));
  }
  plot.curves.push_back(std::move(path));
  addFinals(plot, input, run, alone);
}

void addLandmarks(PlotModel& plot, const FigureInput& input) {
  const Results& results = input.results;
  const Theme& theme = input.theme;
  Marks start{
      .shape = MarkShape::Ring, .colour = theme.text, .radius = 5.5, .tag = Pictured::Start};
  if (!results.plane) start.points = {place(results, results.start)};
  if (results.plane && !plot.curves.empty() && !plot.curves[0].points.empty())
    start.points = {plot.curves[0].points[0]};
  plot.marks.push_back(std::move(start));
  for (const Curve& path : plot.curves) {
    if (path.points.empty()) continue;
    if (plot.curves.size() > 1)
      plot.marks.push_back(
          {MarkShape::Dot, path.stroke.colour, 7.5, {path.points.back()}, false, path.owner});
    plot.marks.push_back({MarkShape::Dot,
                          theme.iterate,
                          5,
                          {path.points.back()},
                          false,
                          path.owner,
                          Pictured::Iterate});
  }
  // Last, so that it stays whole when a run ends on it.
  if (results.optimum) {
    plot.marks.push_back({MarkShape::Star,
                          theme.text,
                          6.5,
                          {placeOfOptimum(results)},
                          false,
                          {},
                          Pictured::Optimum});
  }
}

/// Each name stands on the side away from the other point, where no path is likely to run.
void nameLandmarks(PlotModel& plot, const FigureInput& input, bool namesOptimum) {
  const auto markAt = [&](MarkShape shape) {
    const auto found = std::ranges::find(plot.marks, shape, &Marks::shape);
    return found != plot.marks.end() && !found->points.empty() ? std::optional(found->points[0])
                                                               : std::nullopt;
  };
  const std::optional<Point> start = markAt(MarkShape::Ring);
  const std::optional<Point> optimum = markAt(MarkShape::Star);
  const double away = start && optimum && start->x > optimum->x ? 1 : -1;
  if (start) plot.captions.push_back({*start, "start", input.theme.mutedText, {away, 0}});
  if (optimum && namesOptimum) {
    // Nor should it lie on the end of the last run.
    const std::vector<double> end =
        input.runs.empty() ? std::vector<double>() : input.runs.back().trace->outcome.w;
    const double past = end.size() == 2 ? (end[0] - optimum->x) * -away / plot.box.x.length() : 0;
    const double side = past > 0.02 ? away : -away;
    plot.captions.push_back({*optimum,
                             input.baseline.certified ? "optimum" : "best found",
                             input.theme.mutedText,
                             {side, 0}});
  }
}

/// The quarter of the unit disc to which NN-PCA keeps the iterate.
void addAllowedRegion(PlotModel& plot, const Theme& theme) {
  constexpr int kArcPieces = 60;
  Curve outline{
      .stroke = {theme.mutedText, 1.2}, .points = {{0, 0}}, .ordered = false, .isGhost = true};
  for (int k = 0; k <= kArcPieces; ++k) {
    const double angle = std::numbers::pi / 2 * k / kArcPieces;
    outline.points.push_back({std::cos(angle), std::sin(angle)});
  }
  outline.points.push_back({0, 0});
  plot.curves.insert(plot.curves.begin(), std::move(outline));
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
    plot.id = shared ? "paths" : qt(pathPlotId(input.runs[k].index));
    plot.title = shared ? "Paths" : input.runs[k].name;
    if (!shared) {
      plot.titleColour = input.runs[k].stroke.colour;
      plot.formula = shownRule(input.results, input.runs[k].index);
    }
    if (!plot.surface) continue;
    for (const ShownRun& run : shared ? std::span(input.runs) : std::span(input.runs).subspan(k, 1))
      addPath(plot, input, run, !shared);
    addLandmarks(plot, input);
    nameLandmarks(plot, input, k + 1 == plots.size());
    addPinnedPaths(plot, input, shared ? nullptr : &input.runs[k]);
    if (experiment.problem.kind == ProblemKind::NnPca && !input.results.plane)
      addAllowedRegion(plot, input.theme);
    if ((experiment.view.bowls || experiment.shapesQuadratics()) && !plot.landscape) {
      const bool lights = experiment.view.bowls && (!shared || input.runs.size() == 1) &&
                          !input.runs[k].played.empty();
      addBowls(plot, experiment, lights ? input.runs[k].played.back().drawn : std::nullopt,
               input.theme);
    }
    if (experiment.shapesQuadratics()) addShapes(plot, input);
    if (experiment.view.showsSheet() && !input.runs.empty())
      addSheet(plot, input, input.runs[k], !shared);
  }
  return plots;
}

PlotModel mechanismPlane(const FigureInput& input) {
  PlotModel plot = emptyPlane(input);
  plot.landscape.reset();
  plot.handles.clear();
  // A readout would cover the arrows.
  plot.describe = [](Point /*at*/) { return QStringList(); };
  plot.refusesGhosts = true;
  if (input.results.optimum) {
    const Point optimum = placeOfOptimum(input.results);
    plot.marks.push_back(
        {MarkShape::Star, input.theme.text, 6.5, {optimum}, false, {}, Pictured::Optimum, true});
    plot.captions.push_back({optimum,
                             input.baseline.certified ? "optimum" : "best found",
                             input.theme.mutedText,
                             {1, 0}});
  }
  return plot;
}

QString shownRule(const Results& results, std::size_t method) {
  const Experiment& experiment = results.experiment;
  if (!experiment.view.rules) return {};
  return inNotationFor(experiment.problem,
                       formulaText(ruleTex(experiment.methods[method].spec, results.constants,
                                           experiment.problem.l2.factor() != 0)));
}

std::vector<Note> strayNotes(const FigureInput& input) {
  const std::shared_ptr<const Plane>& plane = input.results.plane;
  QStringList names;
  for (const ShownRun& run : input.runs) {
    const auto far = [&](const Sample& sample) { return strays(sample, *plane); };
    if (plane && !run.diverged() && std::ranges::any_of(run.trace->samples, far)) names << run.name;
  }
  if (names.isEmpty()) return {};
  return {{names.join(", ") + (names.size() > 1 ? " stray" : " strays") +
           " far from the optimum. The plane and its share of the motion leave that part out, but "
           "you can zoom out to follow it."}};
}

}  // namespace sarah::ui
