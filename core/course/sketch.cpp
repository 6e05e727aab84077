#include "core/course/sketch.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/course/live_values.h"
#include "core/session/results.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

/// The height of a curve whose points are in order. It is level beyond its ends.
double heightAlong(const std::vector<Point>& curve, double x) {
  const auto after = std::ranges::lower_bound(curve, x, {}, &Point::x);
  if (after == curve.begin()) return after->y;
  const Point& before = *std::prev(after);
  if (after == curve.end()) return before.y;
  return Span{before.y, after->y}.at(Span{before.x, after->x}.shareOf(x));
}

/// The run's curve, with x counted in knots and y as a height on the axis.
std::vector<Point> sketchedCurve(const Sketch& sketch, const Results& results) {
  const Experiment& experiment = results.experiment;
  const Baseline baseline = results.baseline();
  const Trace& trace = results.shownTrace(sketch.method, experiment.studies.seeds.median);
  std::vector<Point> curve;
  for (const Sample& sample : trace.samples) {
    const double value = Results::value(sample, sketch.plot, baseline);
    const double share = sample.position(XAxis::Passes, results.constants.n) / experiment.passes;
    if (!std::isnan(value)) curve.push_back({share * (kSketchKnots - 1), sketch.heightOf(value)});
  }
  return curve;
}

}  // namespace

double Sketch::heightOf(double value) const {
  const Span axis{from.value(), to.value()};
  const double held = std::clamp(value, axis.low, axis.high);
  if (!measureInfo(plot).logarithmic) return axis.shareOf(held);
  return Span{std::log(axis.low), std::log(axis.high)}.shareOf(std::log(held));
}

double Sketch::valueAt(double height) const {
  const Span axis{from.value(), to.value()};
  if (!measureInfo(plot).logarithmic) return axis.at(height);
  return std::exp(Span{std::log(axis.low), std::log(axis.high)}.at(height));
}

void checkSketch(const Sketch& sketch, const Experiment& experiment) {
  const View& view = experiment.view;
  const MeasureInfo& measure = measureInfo(sketch.plot);
  if (sketch.method >= experiment.methods.size() || experiment.methods[sketch.method].hidden)
    refuse("A sketch must be of one of the methods that the step shows.");
  const bool isShown = view.only.empty() || std::ranges::count(view.shownPlots(), measure.key) > 0;
  if (experiment.studies.front != Panel::Runs || std::ranges::count(view.plots, sketch.plot) == 0 ||
      !isShown)
    refuse("A sketch is drawn on a plot of the runs, and the step does not show \"{}\".",
           measure.name);
  if (view.axis != XAxis::Passes || view.xScale == Scale::Logarithmic)
    refuse("A sketch needs the passes on a linear x axis.");
  const bool hasRange =
      sketch.from && sketch.to && *sketch.from < *sketch.to * (1 - std::copysign(1e-9, *sketch.to));
  if (!hasRange) refuse("A sketch needs the lower and the upper limit of its axis, in that order.");
  if (measure.logarithmic && *sketch.from <= 0)
    refuse("The sketch's axis is logarithmic, so its limits must be above 0.");
  if (sketch.tolerance && (*sketch.tolerance <= 0 || *sketch.tolerance >= 1))
    refuse("A sketch's tolerance is a share of its axis, between 0 and 1.");
}

std::vector<double> completedSketch(const Sketch& sketch, const std::vector<double>& values) {
  const double spacing = (kSketchKnots - 1) / std::max(static_cast<double>(values.size()) - 1, 1.0);
  std::vector<Point> known;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!std::isnan(values[k]))
      known.push_back({spacing * static_cast<double>(k), sketch.heightOf(values[k])});
  }
  std::vector<double> whole;
  for (Index k = 0; k < kSketchKnots && !known.empty(); ++k)
    whole.push_back(sketch.valueAt(heightAlong(known, static_cast<double>(k))));
  return whole;
}

std::optional<SketchVerdict> judgeSketch(const Sketch& sketch, const std::vector<double>& drawn,
                                         const Results& results) {
  if (std::isnan(liveValue(fmt::format("{}.updates", sketch.method), results).value_or(kNaN)))
    return std::nullopt;
  const std::vector<Point> curve = sketchedCurve(sketch, results);
  if (curve.empty()) return std::nullopt;
  SketchVerdict verdict;
  Index close = 0;
  double farthest = 0;
  for (Index k = 0; k < kSketchKnots; ++k) {
    constexpr int kProbes = 21;
    const auto knot = static_cast<double>(k);
    double gap = sketch.heightOf(drawn.at(k));
    // The start is exact, and often steep.
    const double width = k > 0 ? 1 : 0;
    for (int probe = 0; probe < kProbes; ++probe)
      gap -= heightAlong(curve, knot + width * ((probe + 0.5) / kProbes - 0.5)) / kProbes;
    close += std::abs(gap) <= sketch.tolerance.value_or(Sketch::kUsualTolerance) ? 1 : 0;
    if (std::abs(gap) <= farthest) continue;
    farthest = std::abs(gap);
    verdict.farthestAt = results.experiment.passes * knot / (kSketchKnots - 1);
    verdict.isAbove = gap > 0;
  }
  verdict.shareNear = static_cast<double>(close) / kSketchKnots;
  return verdict;
}

}  // namespace sarah
