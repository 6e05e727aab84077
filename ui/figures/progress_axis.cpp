#include "ui/figures/progress_axis.h"

#include <cmath>

namespace sarah::ui {
namespace {

struct Extent {
  /// From the first loss that is measured after the start, to the end of the longest run.
  Span values;
  /// The x that a pass takes. Unlike the runs' ends, it holds still while they are computed.
  Span perPass;

  void include(const ShownRun& run, XAxis axis) {
    const std::vector<Sample>& samples = run.trace->samples;
    const auto first = std::ranges::find_if(samples, [&](const Sample& sample) {
      return sample.position(axis, run.n) > 0 && !std::isnan(sample[Measure::Objective]);
    });
    if (first == samples.end()) return;
    const double end = samples.back().position(axis, run.n);
    values.include(first->position(axis, run.n));
    values.include(end);
    perPass.include(end / samples.back().position(XAxis::Passes, run.n));
  }
};

}  // namespace

void useProgressAxis(PlotModel& plot, const FigureInput& input) {
  // Beyond this, the quickest run would have less than a tenth of a linear axis.
  constexpr double kMostUneven = 10;
  // Below this, the clock's noise would decide.
  constexpr double kLeastSeconds = 0.02;
  const Experiment& experiment = input.results.experiment;
  const XAxis axis = experiment.view.axis;
  const bool anyHealthy = !std::ranges::all_of(input.runs, &ShownRun::diverged);
  Extent extent;
  for (const std::vector<ShownRun>* runs : {&input.runs, &input.pinned}) {
    for (const ShownRun& run : *runs) {
      if (!anyHealthy || !run.diverged()) extent.include(run, axis);
    }
  }
  const bool uneven = extent.perPass.high > kMostUneven * extent.perPass.low &&
                      (axis != XAxis::Seconds || extent.values.high > kLeastSeconds);
  static const QStringList labels{"Effective passes", "Updates", "Seconds in updates"};
  plot.x = {labels[static_cast<int>(axis)], experiment.view.xScale == Scale::Automatic
                                                ? uneven
                                                : experiment.view.xScale == Scale::Logarithmic};
  plot.xGroup = plot.x.label;
  Span& values = extent.values;
  if (axis == XAxis::Passes) values.include(experiment.passes);
  if (values.empty()) values = {1, 1};
  const double high = plot.x.toCoordinate(values.high);
  const double low = plot.x.logarithmic ? std::min(std::log10(values.low), high - 1) : 0;
  plot.box.x = {low, low + 1.015 * (high - low)};
}

}  // namespace sarah::ui
