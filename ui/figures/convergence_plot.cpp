#include "ui/figures/convergence_plot.h"

#include <cmath>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

struct Reading {
  const Sample* sample;
  double value;
};

/// Replaces each value but the first with the mean of those around it. A curve of few points, as
/// FISTA's is, has no noise to remove and would only be bent.
void smooth(std::vector<Reading>& readings, Index width) {
  const std::vector<Reading> raw = readings;
  const Index count = std::ssize(raw);
  for (Index k = 1; k < count && count >= 3 * width; ++k) {
    // Summed afresh: a running sum would lose the small values that follow large ones.
    const Index reach = std::min(width / 2, k);
    const Index last = std::min(k + reach, count - 1);
    double total = 0;
    for (Index j = k - reach; j <= last; ++j) total += raw[j].value;
    readings[k].value = total / static_cast<double>(last - k + reach + 1);
  }
}

/// A linear axis would hide the end of a run whose positive values fall a long way.
bool fallsFar(const FigureInput& input, Measure measure) {
  Span values;
  for (const ShownRun& run : input.runs) {
    if (run.diverged()) continue;
    for (const Sample& sample : run.trace->samples) values.include(sample[measure]);
  }
  return !values.empty() && values.low > 0 && values.high > 20 * values.low;
}

class PlotBuilder {
 public:
  PlotBuilder(const FigureInput& input, Measure measure)
      : input_(input),
        view_(input.results.experiment.view),
        measure_(measure),
        info_(measureInfo(measure)) {
    static const QStringList xLabels{"Effective passes", "Updates", "Seconds in updates"};
    plot_.id = qt(info_.key);
    plot_.title = qt(info_.name);
    plot_.x.label = xLabels[static_cast<int>(view_.axis)];
    plot_.y = measureAxis(input.results, measure);
    plot_.y.logarithmic = plot_.y.logarithmic || fallsFar(input, measure);
    plot_.zoomGroup = plot_.id + plot_.x.label + (plot_.y.logarithmic ? "log" : "");
    if (smoothed()) plot_.subtitle = QString("smoothed over %1 points").arg(view_.smoothing | 1);
  }

  PlotModel build() {
    QStringList unknown;
    for (const ShownRun& run : input_.runs) {
      if (lacks(run)) {
        unknown << run.name;
      } else {
        run.seeds != nullptr ? addSeeds(run, *run.seeds) : addRun(run);
      }
    }
    if (info_.sampledOnLargeData &&
        input_.results.constants.n > enumerationLimit(input_.results.constants.d))
      plot_.subtitle = "sampled";
    if (!unknown.isEmpty())
      plot_.subtitle +=
          (plot_.subtitle.isEmpty() ? "unknown for " : "; unknown for ") + unknown.join(", ");
    // A diverged run leaves the plot; the others keep their scale.
    Box box = healthy_.y.empty() ? diverged_ : healthy_;
    if (box.y.empty()) explainEmptiness();
    if (box.y.empty() && !unknown.isEmpty())
      plot_.placeholder =
          "A script has this measure only on a small problem, with one sample per update";
    if (info_.aboveBaseline && input_.baseline.precisionFloor > 0 && !box.y.empty()) {
      const double floor = std::log10(input_.baseline.precisionFloor);
      plot_.precisionFloor = floor;
      if (box.y.low < floor + 0.7) box.y = {floor - 0.6, std::max(box.y.high, floor + 1)};
    }
    if (view_.axis == XAxis::Passes) box.x.include(input_.results.experiment.passes);
    plot_.box = {{0, box.x.high > 0 ? box.x.high * 1.015 : 1},
                 paddedRange(box.y, plot_.y.logarithmic)};
    return std::move(plot_);
  }

 private:
  bool smoothed() const { return view_.smoothing > 1 && info_.smoothable; }
  /// Its few exact zeros, at full gradients, would pass for the whole curve.
  bool lacks(const ShownRun& run) const {
    const Outcome& outcome = run.seeds != nullptr ? run.seeds->mean.outcome : run.trace->outcome;
    return outcome.lacksMoments && std::ranges::count(info_.recordedWith, measure_) > 0;
  }
  double toY(double value) const { return plot_.y.logarithmic ? logCoordinate(value) : value; }

  /// ‖v‖² of a long run is too noisy to draw update by update.
  bool summarised(const ShownRun& run) const {
    const std::vector<Sample>& samples = run.trace->samples;
    return info_.hasRange && run.seeds == nullptr && !samples.empty() &&
           samples.back().updates > 600;
  }

  std::vector<Reading> readings(const ShownRun& run) const {
    const bool means = summarised(run);
    std::vector<Reading> all;
    all.reserve(run.trace->samples.size());
    for (const Sample& sample : run.trace->samples) {
      const double value = means && !endsOnSnapshot(sample)
                               ? sample.meanEstimate
                               : Results::value(sample, measure_, input_.baseline);
      if (std::isfinite(value) && !isExact(sample)) all.push_back({&sample, value});
    }
    if (smoothed()) smooth(all, view_.smoothing);
    return all;
  }

  bool isExact(const Sample& sample) const {
    return info_.isExactlyZero != nullptr && info_.isExactlyZero(sample);
  }

  /// Whether a zero has been measured where one says something: a script's are measured sparsely.
  bool hasSampledZero(const ShownRun& run) const {
    const auto sampled = [](const Sample& sample) {
      return sample.updates > 0 && !sample.fullUpdate;
    };
    return std::ranges::none_of(run.played, sampled) ||
           std::ranges::any_of(run.played, [&](const Sample& sample) {
             return sampled(sample) && isExact(sample);
           });
  }

  static bool endsOnSnapshot(const Sample& sample) { return sample.snapshot && sample.fullUpdate; }

  void addRange(Band& band, const Sample& sample, const Point& point) const {
    if (sample.leastEstimate == sample.mostEstimate || endsOnSnapshot(sample)) {
      band.points.push_back({point.x, point.y, point.y});
    } else {
      band.points.push_back({point.x, toY(sample.leastEstimate), toY(sample.mostEstimate)});
    }
  }

  void addRun(const ShownRun& run) {
    const bool banded = summarised(run) && !smoothed();
    Curve curve{run.name, run.stroke, {}, true, banded};
    Band extremes{withAlpha(run.stroke.colour, 0.11), {}};
    Marks snapshots{MarkShape::Diamond, run.stroke.colour, 3, {}, true};
    Box& box = run.diverged() ? diverged_ : healthy_;
    const std::vector<Sample>& samples = run.trace->samples;
    for (const auto& [sample, value] : readings(run)) {
      const Point point{sample->position(view_.axis, input_.results.constants.n), toY(value)};
      box.x.include(point.x);
      includeY(box, point.y);
      if (static_cast<double>(sample->calls) > input_.playedCalls) continue;
      curve.points.push_back(point);
      if (sample->snapshot) snapshots.points.push_back(point);
      if (banded) addRange(extremes, *sample, point);
    }
    if (info_.namesZeroCurves && curve.points.empty() && run.played.size() > 3 &&
        hasSampledZero(run)) {
      plot_.subtitle = (plot_.subtitle.isEmpty() ? "0 for " : plot_.subtitle + ", ") + run.name;
    }
    if (banded) {
      plot_.subtitle = "local mean and range";
      plot_.bands.push_back(std::move(extremes));
    }
    // Marks on every point, as for GD, would say nothing.
    const bool alwaysFull =
        !samples.empty() &&
        samples.back().calls == samples.back().updates * input_.results.constants.n;
    if (!alwaysFull || curve.points.size() == 1) plot_.marks.push_back(std::move(snapshots));
    if (!curve.points.empty() && std::isfinite(input_.playedCalls)) {
      plot_.marks.push_back({MarkShape::Dot, run.stroke.colour, 4.2, {curve.points.back()}});
    }
    plot_.curves.push_back(std::move(curve));
  }

  void addSeeds(ShownRun run, const SeedSummary& summary) {
    const bool median = input_.results.experiment.studies.seeds.median;
    run.trace = median ? &summary.median : &summary.mean;
    addRun(run);
    Band band{withAlpha(run.stroke.colour, 0.18), {}};
    for (std::size_t k = 0; k < summary.low.size(); ++k) {
      const double low = Results::value(summary.low[k], measure_, input_.baseline);
      const double high = Results::value(summary.high[k], measure_, input_.baseline);
      if (!std::isfinite(low) || !std::isfinite(high)) continue;
      const BandPoint point{summary.low[k].position(view_.axis, input_.results.constants.n),
                            toY(low), toY(high)};
      for (const double y : {point.low, point.high}) includeY(healthy_, y);
      if (static_cast<double>(summary.low[k].calls) <= input_.playedCalls)
        band.points.push_back(point);
    }
    plot_.bands.push_back(std::move(band));
    plot_.subtitle = QString("%1 of %2 seeds, 10–90%%3")
                         .arg(median ? "median" : "mean")
                         .arg(summary.seeds)
                         .arg(smoothed() ? ", smoothed" : "");
  }

  void includeY(Box& box, double y) const {
    if (!plot_.y.logarithmic || y > kBelowAxis) box.y.include(y);
  }

  void explainEmptiness() {
    const auto running = [](const ShownRun& run) {
      return run.trace->outcome.status == RunStatus::Running;
    };
    if (input_.runs.empty()) {
      plot_.placeholder = "Add a method to see it run";
    } else if (info_.needsTestData && !input_.results.hasTestData) {
      plot_.placeholder = "There is no test data. Hold out some rows, or give a test file";
    } else if (std::ranges::any_of(input_.runs, running)) {
      plot_.placeholder = waitingText(input_.results);
    } else {
      plot_.placeholder = qt(info_.whenEmpty);
    }
  }

  const FigureInput& input_;
  const View& view_;
  Measure measure_;
  const MeasureInfo& info_;
  PlotModel plot_;
  Box healthy_;
  Box diverged_;
};

}  // namespace

Axis measureAxis(const Results& results, Measure measure) {
  const MeasureInfo& info = measureInfo(measure);
  const bool certified = results.optimum && results.optimum->certified;
  return {info.axisLabel != nullptr ? info.axisLabel(results.experiment.problem, certified)
                                    : qt(info.symbol),
          info.logarithmic};
}

PlotModel convergencePlot(const FigureInput& input, Measure measure) {
  return PlotBuilder(input, measure).build();
}

}  // namespace sarah::ui
