#include "ui/figures/convergence_plot.h"

#include <cmath>

#include "core/reports/drift_report.h"
#include "ui/figures/coincidence.h"
#include "ui/figures/finishing.h"
#include "ui/figures/picture_parts.h"
#include "ui/figures/progress_axis.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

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
    // A window that reached back to the start would hold the curve up, and then let it drop.
    const Index reach = std::min(width / 2, k / 4);
    // Summed afresh: a running sum would lose the small values that follow large ones.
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

/// The median height of a band, as it is drawn.
double usualHeight(const std::vector<BandPoint>& band, const Span& across) {
  std::vector<double> heights{0};
  for (const BandPoint& column : thinByColumns(band, across, 130))
    heights.push_back(column.high - column.low);
  const auto middle = heights.begin() + std::ssize(heights) / 2;
  std::ranges::nth_element(heights, middle);
  return *middle;
}

class PlotBuilder {
 public:
  PlotBuilder(const FigureInput& input, Measure measure)
      : input_(input),
        view_(input.results.experiment.view),
        measure_(measure),
        info_(measureInfo(measure)) {
    plot_.id = qt(info_.key);
    plot_.title = qt(info_.name);
    useProgressAxis(plot_, input);
    plot_.y = measureAxis(input.results, measure);
    const Scale chosen = styleOf(plot_, input.results.experiment).y.scale;
    plot_.y.logarithmic = chosen == Scale::Automatic
                              ? plot_.y.logarithmic || fallsFar(input, measure)
                              : chosen == Scale::Logarithmic;
    plot_.zoomGroup = plot_.id + plot_.x.label;
    plot_.rescalable = true;
    plot_.headsWithYLabel = true;
    if (smoothed()) plot_.subtitle = QString("smoothed over %1 points").arg(view_.smoothing | 1);
  }

  PlotModel build() {
    QStringList unknown;
    for (const ShownRun& run : input_.pinned) addCurve(run);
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
    Span range = healthy_.empty() ? diverged_ : healthy_;
    if (range.empty()) explainEmptiness();
    if (range.empty() && !unknown.isEmpty())
      plot_.placeholder =
          "A script has this measure only on a small problem, with one sample per update";
    if (info_.aboveBaseline && !range.empty()) {
      addFloor(range);
      addTarget(range);
      markDrifts();
    }
    plot_.box.y = paddedRange(range, plot_.y.logarithmic);
    foldWideRanges();
    separateCoincidingCurves(plot_, wholeCurves_);
    return std::move(plot_);
  }

 private:
  bool smoothed() const { return view_.smoothing > 1 && info_.smoothable; }
  /// Its few exact zeros, at full gradients, would pass for the whole curve.
  bool lacks(const ShownRun& run) const {
    const Outcome& outcome = run.seeds != nullptr ? run.seeds->mean.outcome : run.trace->outcome;
    return outcome.lacksMoments && std::ranges::count(info_.recordedWith, measure_) > 0;
  }
  double toY(double value) const { return plot_.y.toCoordinate(value); }
  double toX(const Sample& sample, Index n) const {
    return plot_.x.toCoordinate(sample.position(view_.axis, n));
  }

  void addFloor(Span& range) {
    if (!(input_.baseline.precisionFloor > 0) || !plot_.y.logarithmic) return;
    const double floor = std::log10(input_.baseline.precisionFloor);
    plot_.precisionFloor = floor;
    if (range.low < floor + 0.7) range = {floor - 0.6, std::max(range.high, floor + 1)};
  }

  void addTarget(Span& range) {
    if (!view_.target) return;
    const double y = toY(*view_.target);
    range.include(y);
    plot_.target = y;
    plot_.handles.push_back({kTargetHandle, {plot_.box.x.low, y}, "Drag to move the target", true});
  }

  void markDrifts() {
    for (const DriftReport& drift : driftReports(input_.results)) {
      const auto run = std::ranges::find(input_.runs, Owner(drift.method), &ShownRun::owner);
      if (run == input_.runs.end() || !run->hasPlayed(*drift.peak) || smoothed()) continue;
      const double residual = Results::value(*drift.peak, measure_, run->baseline);
      plot_.captions.push_back(
          {{toX(*drift.peak, run->n), toY(residual)}, "drift", run->stroke.colour});
      return;
    }
  }

  /// One wide range would tint the whole plot, and leaving out only that one would mislead.
  void foldWideRanges() {
    constexpr double kWidest = 0.15;
    if (rangeHeights_.empty()) return;
    const bool fold = std::ranges::max(rangeHeights_) > kWidest * plot_.box.y.length();
    for (Band& band : plot_.bands) band.onlyOnRequest = fold;
    plot_.subtitle = fold ? "local mean" : "local mean and range";
  }

  /// ‖v‖² of a long run is too noisy to draw update by update.
  bool summarised(const ShownRun& run) const {
    const std::vector<Sample>& samples = run.trace->samples;
    return info_.hasRange && run.seeds == nullptr && !samples.empty() &&
           samples.back().updates > 600 && std::isfinite(samples.back().meanEstimate);
  }

  std::vector<Reading> readings(const ShownRun& run) const {
    const bool means = summarised(run);
    std::vector<Reading> all;
    all.reserve(run.trace->samples.size());
    for (const Sample& sample : run.trace->samples) {
      const double value = means && !endsOnSnapshot(sample)
                               ? sample.meanEstimate
                               : Results::value(sample, measure_, run.baseline);
      // The start has no place on a logarithmic x axis.
      if (std::isfinite(value) && !isExact(sample) && toX(sample, run.n) > kBelowAxis)
        all.push_back({&sample, value});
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

  /// Returns all of its readings, of which the curve has those that have been played.
  std::vector<Reading> addCurve(const ShownRun& run) {
    const bool averaged = summarised(run) && !smoothed() && plot_.y.logarithmic;
    std::vector<Reading> all = readings(run);
    Curve curve{run.name, run.stroke, {}, true, averaged, run.owner, {}, run.isPinned};
    std::vector<Point>& whole = wholeCurves_.emplace_back();
    for (const auto& [sample, value] : all) {
      whole.push_back({toX(*sample, run.n), toY(value)});
      includeY(run.diverged() ? diverged_ : healthy_, whole.back().y);
      if (run.hasPlayed(*sample)) curve.points.push_back(whole.back());
    }
    plot_.curves.push_back(std::move(curve));
    return all;
  }

  void addRange(const ShownRun& run, const std::vector<Reading>& all) {
    Band band{withAlpha(run.stroke.colour, 0.11), {}, run.owner};
    std::vector<BandPoint> whole;
    for (const auto& [sample, value] : all) {
      const bool single = sample->leastEstimate == sample->mostEstimate || endsOnSnapshot(*sample);
      whole.push_back({toX(*sample, run.n), toY(single ? value : sample->leastEstimate),
                       toY(single ? value : sample->mostEstimate)});
      if (run.hasPlayed(*sample)) band.points.push_back(whole.back());
    }
    rangeHeights_.push_back(usualHeight(whole, plot_.box.x));
    plot_.bands.push_back(std::move(band));
  }

  void addRun(const ShownRun& run) {
    const std::vector<Reading> all = addCurve(run);
    const Curve& curve = plot_.curves.back();
    if (summarised(run) && !smoothed()) addRange(run, all);
    Marks snapshots{MarkShape::Diamond, run.stroke.colour, 3, {}, true, run.owner};
    for (std::size_t k = 0; k < curve.points.size(); ++k) {
      if (all[k].sample->snapshot) snapshots.points.push_back(curve.points[k]);
    }
    const std::vector<Sample>& samples = run.trace->samples;
    if (info_.namesZeroCurves && curve.points.empty() && run.played.size() > 3 &&
        hasSampledZero(run)) {
      plot_.subtitle = (plot_.subtitle.isEmpty() ? "0 for " : plot_.subtitle + ", ") + run.name;
    }
    // Marks on every point, as for GD, would say nothing.
    const bool alwaysFull =
        !samples.empty() &&
        samples.back().calls == samples.back().updates * input_.results.constants.n;
    // Nor would the first one alone, and on paper they would hide the curve and its markers.
    const bool recurs =
        std::ranges::count_if(all, [](const Reading& at) { return at.sample->snapshot; }) > 1;
    const bool isWanted =
        recurs && !alwaysFull && !run.stroke.marker && input_.theme.design != Design::Paper;
    if (isWanted || all.size() == 1) plot_.marks.push_back(std::move(snapshots));
    if (!curve.points.empty() && std::isfinite(input_.playedCalls)) {
      plot_.marks.push_back(
          {MarkShape::Dot, run.stroke.colour, 4.2, {curve.points.back()}, false, run.owner});
    }
  }

  void addSeeds(ShownRun run, const SeedSummary& summary) {
    const bool median = input_.results.experiment.studies.seeds.median;
    run.trace = median ? &summary.median : &summary.mean;
    run.played = samplesUpTo(input_.playedCalls, *run.trace);
    addRun(run);
    Band band{withAlpha(run.stroke.colour, 0.18), {}, run.owner};
    for (std::size_t k = 0; k < summary.low.size(); ++k) {
      const double low = Results::value(summary.low[k], measure_, input_.baseline);
      const double high = Results::value(summary.high[k], measure_, input_.baseline);
      if (!std::isfinite(low + high) || toX(summary.low[k], run.n) <= kBelowAxis) continue;
      if (info_.isExactlyZero != nullptr && info_.isExactlyZero(summary.high[k])) continue;
      const BandPoint point{toX(summary.low[k], run.n), toY(low), toY(high)};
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

  void includeY(Span& range, double y) const {
    if (!plot_.y.logarithmic || y > kBelowAxis) range.include(y);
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
  Span healthy_;
  Span diverged_;
  /// For each of the plot's curves, what has not been played too.
  std::vector<std::vector<Point>> wholeCurves_;
  std::vector<double> rangeHeights_;
};

}  // namespace

Axis measureAxis(const Results& results, Measure measure) {
  const MeasureInfo& info = measureInfo(measure);
  const bool certified = results.optimum && results.optimum->certified;
  return {withSymbols(inNotationFor(results.experiment.problem,
                                    info.axisLabel != nullptr
                                        ? info.axisLabel(results.experiment.problem, certified)
                                        : qt(info.symbol))),
          info.logarithmic};
}

PlotModel convergencePlot(const FigureInput& input, Measure measure) {
  return PlotBuilder(input, measure).build();
}

}  // namespace sarah::ui
