#include "ui/figures/task_marks.h"

#include <QRegularExpression>
#include <algorithm>
#include <cmath>

#include "core/course/live_values.h"
#include "ui/figures/finishing.h"
#include "ui/plot/restyling.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// A bound on one reading of one run, such as "1.residual.late".
struct DrawnGoal {
  std::size_t method = 0;
  QString quantity;
  QString statistic;
  double bound = 0;
  bool isCeiling = true;
  /// What its label begins with, which names the method if there are several.
  QString heading = {};
};

bool isMovedBy(const Challenge& challenge, const QString& reading) {
  const std::string method = reading.section('.', 0, 0).toStdString() + ".";
  return std::ranges::any_of(
      challenge.solution, [&](const auto& setting) { return setting.first.starts_with(method); });
}

/// A ratio of two runs becomes a bound on the one that the student's controls move.
std::optional<DrawnGoal> drawnGoal(const QString& value, double bound, bool isCeiling,
                                   const Challenge& challenge, const Results& results) {
  QStringList factors = value.simplified().remove(' ').split('/');
  if (factors.size() == 2) {
    const bool turns = !isMovedBy(challenge, factors[0]) && isMovedBy(challenge, factors[1]);
    const double other =
        liveValue(factors.takeAt(turns ? 0 : 1).toStdString(), results).value_or(kNaN);
    if (!(other > 0)) return std::nullopt;
    bound = turns ? other / bound : other * bound;
    isCeiling = isCeiling != turns;
  }
  static const QRegularExpression reading(R"(^(\d+)\.(\w+)(?:\.(last|late|min|max|rise))?$)");
  const QRegularExpressionMatch match = reading.match(factors.join('/'));
  // Without a statistic, "step" is the parameter and not its plot.
  if (!match.hasMatch() || !std::isfinite(bound) || match.captured().endsWith(".step"))
    return std::nullopt;
  return DrawnGoal{match.captured(1).toUInt(), match.captured(2), match.captured(3), bound,
                   isCeiling};
}

PlotModel* runsPlot(FigureModel& figure, const QString& id) {
  const std::vector<PlotModel*> plots = figure.plots();
  const auto found = std::ranges::find(plots, id, &PlotModel::id);
  return found != plots.end() && !(*found)->xGroup.isEmpty() ? *found : nullptr;
}

void addGoalZone(PlotModel& plot, const Box& zone, double edge, const QString& name,
                 const Theme& theme) {
  const QColor colour = theme.colourOf(Pictured::Target);
  plot.regions.push_back({{{zone.x.low, zone.y.low},
                           {zone.x.high, zone.y.low},
                           {zone.x.high, zone.y.high},
                           {zone.x.low, zone.y.high}},
                          withAlpha(colour, 0.1),
                          {},
                          Pictured::Target});
  plot.lines.push_back({.from = {zone.x.low, edge},
                        .to = {zone.x.high, edge},
                        .stroke = {colour, 1.6, {5, 3}},
                        .tag = Pictured::Target});
  // At the far side, where it hides no curve that has just got in. markTask() finds that side.
  const double inwards = edge == zone.y.high ? 1 : -1;
  plot.captions.push_back(
      {{std::max(zone.x.low, plot.box.x.low), -inwards * kInfinity}, name, colour, {1, inwards}});
}

/// From a little under the goal up to where the runs begin, wherever they end.
void holdAxis(PlotModel& plot, double level, bool isCeiling, const Experiment& experiment) {
  const AxisStyle style = styleOf(plot, experiment).y;
  Span& axis = plot.box.y;
  const double top = std::max(axis.scaled(1 / 1.1).high, level);
  const double depth = std::max(0.2 * (top - level), plot.y.logarithmic ? 0.7 : 0);
  const bool holds = isCeiling && plot.y.logarithmic;
  if (!style.from) axis.low = holds ? level - depth : std::min(axis.low, level - depth / 2);
  if (!style.to) axis.high = top + 0.05 * (top - axis.low);
}

void markDeadline(PlotModel& plot, const DrawnGoal& goal, const Experiment& experiment,
                  const Theme& theme) {
  if (!plot.target || !goal.isCeiling || experiment.view.axis != XAxis::Passes) return;
  holdAxis(plot, *plot.target, true, experiment);
  addGoalZone(plot, {{plot.box.x.low, plot.x.toCoordinate(goal.bound)}, {kBelowAxis, *plot.target}},
              *plot.target, goal.heading + "get here by pass " + prettyNumber(goal.bound), theme);
  // The zone's own edge and name stand in for the target's.
  plot.target.reset();
  plot.handles.clear();
}

void markRise(PlotModel& plot, const DrawnGoal& goal, const Theme& theme) {
  const auto curve = std::ranges::find(plot.curves, Owner(goal.method), &Curve::owner);
  if (curve == plot.curves.end() || curve->points.empty() || goal.isCeiling || !plot.y.logarithmic)
    return;
  const Point lowest = std::ranges::min(curve->points, {}, &Point::y);
  const double level = lowest.y + logCoordinate(goal.bound);
  plot.box.y.include(level + 0.2);
  addGoalZone(plot,
              {{std::min(lowest.x, plot.box.x.at(0.6)), plot.box.x.high}, {level, -kBelowAxis}},
              level, goal.heading + "climb to here", theme);
}

void markGoal(FigureModel& figure, const DrawnGoal& goal, const Experiment& experiment,
              const Theme& theme) {
  const bool isDeadline = goal.quantity == "to_target";
  PlotModel* plot = runsPlot(figure, isDeadline ? "residual" : goal.quantity);
  if (plot == nullptr || (plot->y.logarithmic && goal.bound <= 0)) return;
  if (isDeadline) return markDeadline(*plot, goal, experiment, theme);
  if (goal.statistic == "rise") return markRise(*plot, goal, theme);
  const double level = plot->y.toCoordinate(goal.bound);
  holdAxis(*plot, level, goal.isCeiling, experiment);
  const bool isWhole = goal.statistic == "min" || goal.statistic == "max";
  const QString verb = isWhole ? (goal.statistic == "min") == goal.isCeiling ? "get" : "stay"
                       : goal.statistic == "late" ? "average"
                                                  : "end";
  const double far = 100 * plot->box.y.length();
  addGoalZone(
      *plot,
      {{plot->box.x.at(isWhole ? 0 : 2.0 / 3), plot->box.x.high},
       goal.isCeiling ? Span{level - far, level} : Span{level, level + far}},
      level,
      goal.heading + verb + (goal.isCeiling ? " below " : " above ") + prettyNumber(goal.bound),
      theme);
}

void markSketch(FigureModel& figure, const TaskMarks& task, const Experiment& experiment,
                const Theme& theme) {
  const Sketch& sketch = task.sketch.value();
  PlotModel* plot = runsPlot(figure, qt(measureInfo(sketch.plot).key));
  if (plot == nullptr || !sketch.from || !sketch.to) return;
  useScale(*plot, &Point::y, measureInfo(sketch.plot).logarithmic);
  plot->box.y = {plot->y.toCoordinate(*sketch.from), plot->y.toCoordinate(*sketch.to)};
  if (sketch.method >= experiment.methods.size() ||
      experiment.methods[sketch.method].spec != task.sketchedMethod)
    return;
  Curve curve{task.isDrawing ? "" : "your sketch", {theme.text, 2.2, {0.1, 2.2}}, {}};
  curve.isGhost = true;
  for (std::size_t k = 0; k < task.drawn.size(); ++k) {
    if (!std::isnan(task.drawn[k]))
      curve.points.push_back({experiment.passes * static_cast<double>(k) / (kSketchKnots - 1),
                              plot->y.toCoordinate(task.drawn[k])});
  }
  if (task.isDrawing) {
    plot->placeholder = curve.points.empty() ? "Draw here, from left to right" : "";
    plot->handles = {{.id = kSketchHandle, .isEverywhere = true}};
  }
  if (!task.isDrawing && plot->curves.empty()) plot->placeholder.clear();
  if (curve.points.empty()) return;
  if (!task.isDrawing) figure.legend.push_back({curve.name, curve.stroke});
  plot->curves.push_back(std::move(curve));
}

}  // namespace

void TaskMarks::draw(Point from, Point to, double passes) {
  const Axis axis{.logarithmic = measureInfo(sketch.value().plot).logarithmic};
  const auto knotAt = [&](double x) {
    return std::clamp<Index>(std::lround(x / passes * (kSketchKnots - 1)), 0, kSketchKnots - 1);
  };
  drawn.resize(kSketchKnots, kNaN);
  const Index first = knotAt(from.x);
  const Index last = knotAt(to.x);
  for (Index k = std::min(first, last); k <= std::max(first, last); ++k) {
    const double x = passes * static_cast<double>(k) / (kSketchKnots - 1);
    const double share = Span{from.x, to.x}.shareOf(x);
    // A knot that the pen has passed keeps the height at which it did so.
    if (share >= 0 && share <= 1) {
      drawn[k] = axis.toValue(Span{from.y, to.y}.at(share));
    } else if (std::isnan(drawn[k]) || k == 0 || k == kSketchKnots - 1) {
      drawn[k] = axis.toValue(k == last ? to.y : from.y);
    }
  }
}

bool TaskMarks::isDrawn() const {
  const auto isKnown = [](double value) { return !std::isnan(value); };
  const Index first = std::ranges::find_if(drawn, isKnown) - drawn.begin();
  const Index end = drawn.rend() - std::find_if(drawn.rbegin(), drawn.rend(), isKnown);
  return 4 * (end - first) >= 3 * kSketchKnots;
}

void markTask(FigureModel& figure, const TaskMarks& task, const Results& results,
              const Theme& theme) {
  if (task.keepsRunBack) {
    std::erase_if(figure.legend, [](const LegendEntry& entry) { return entry.isOff; });
    if (results.experiment.studies.front == Panel::Runs) figure.notes.clear();
  }
  const std::vector<std::string> names = legendNames(results.experiment);
  for (const Goal& goal : task.challenge ? task.challenge->goals : std::vector<Goal>()) {
    for (const auto& [bound, isCeiling] :
         {std::pair(goal.atMost, true), std::pair(goal.atLeast, false)}) {
      auto drawn = bound ? drawnGoal(qt(goal.value), *bound, isCeiling, *task.challenge, results)
                         : std::nullopt;
      if (!drawn || drawn->method >= names.size()) continue;
      drawn->heading = names.size() > 1 ? "goal for " + qt(names[drawn->method]) + ": " : "goal: ";
      markGoal(figure, *drawn, results.experiment, theme);
    }
  }
  // After the goals, since its axis holds against theirs.
  if (task.sketch) markSketch(figure, task, results.experiment, theme);
  for (PlotModel* plot : figure.plots()) {
    for (Caption& caption : plot->captions) {
      if (std::isinf(caption.at.y))
        caption.at.y = caption.at.y < 0 ? plot->box.y.at(1e-6) : plot->box.y.at(1 - 1e-6);
    }
  }
}

}  // namespace sarah::ui
