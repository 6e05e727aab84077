#include "ui/figures/tries_figure.h"

#include <algorithm>
#include <cmath>

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/session/comparison_findings.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// The unit of its default, such as 1/L, unless the problem has none such.
Quantity naturalUnit(MethodSpec method, const ParameterInfo& parameter,
                     const Constants& constants) {
  method.parameters.erase(parameter.key);
  const Quantity unit =
      std::get<Quantity>(effectiveValue(method, parameter, constants)).withFactor(1);
  return unit.tryResolve(constants) ? unit : Quantity(1);
}

/// Each try's height. Those that diverged stand in a row above all others.
std::vector<double> heightsOfTries(const TuningRecord& record, Baseline baseline) {
  for (const Try& one : record.tries) {
    if (!baseline.certified) baseline.value = std::min(baseline.value, one.score.first);
  }
  std::vector<double> heights;
  Span range;
  for (const Try& one : record.tries) {
    heights.push_back(
        std::log10(std::max({one.score.first - baseline.value, baseline.precisionFloor, 1e-30})));
    if (!one.diverged()) range.include(heights.back());
  }
  const double top = range.empty() ? 0 : range.high + std::max(0.1 * range.length(), 0.2);
  for (double& height : heights) height = std::min(height, top);
  return heights;
}

QStringList describeTry(const Try& one, double height, const Constants& constants) {
  const QString residual = prettyNumber(std::pow(10, height), 2);
  const QString fate = one.share < 1 ? QString("%1 when it was dropped, after %2% of the budget")
                                           .arg(residual)
                                           .arg(qRound(100 * one.share))
                                     : residual;
  return {qt(tunedSettingsText(one.method, constants)), one.diverged() ? "diverged" : fate};
}

PlotModel plotOfTries(const TriedMethod& tried, const std::string& key, const Constants& constants,
                      const Baseline& baseline, const Theme& theme) {
  const TuningRecord& record = tried.record;
  const ParameterInfo& parameter = *methodInfo(record.best).findParameter(key);
  const Quantity unit = naturalUnit(record.best, parameter, constants);
  const auto valueOf = [&](const Try& one) {
    return Settings(one.method, constants).number(key) / unit.resolve(constants);
  };
  PlotModel plot{.id = qt(key)};
  Span values;
  for (const Try& one : record.tries) values.include(valueOf(one));
  // A share such as 0.999 hardly moves on a logarithmic axis.
  plot.x = {qt(parameter.symbol + (unit.isNumber() ? "" : ", in units of " + unit.text())),
            values.low > 0 && values.high > 3 * values.low};
  plot.y = {withSymbols(baseline.certified ? "F − F*" : "F − best found"), true};
  plot.marks = {{MarkShape::Cross, theme.warning, 3.5},
                {MarkShape::Circle, theme.mutedText, 3},
                {MarkShape::Dot, tried.colour, 3.5},
                {MarkShape::Star, theme.text, 8}};
  const std::vector<double> heights = heightsOfTries(record, baseline);
  std::vector<std::pair<Point, QStringList>> readouts;
  Box box;
  for (std::size_t k = 0; k < heights.size(); ++k) {
    const Try& one = record.tries[k];
    const Point at{plot.x.toCoordinate(valueOf(one)), heights[k]};
    const int finisher = one.method == record.best ? 3 : 2;
    plot.marks[one.diverged() ? 0 : (one.share < 1 ? 1 : finisher)].points.push_back(at);
    box.x.include(at.x);
    box.y.include(at.y);
    readouts.emplace_back(at, describeTry(one, at.y, constants));
  }
  plot.box = {paddedRange(box.x, plot.x.logarithmic), paddedRange(box.y, true)};
  plot.describe = [readouts, whole = plot.box](Point at) {
    return std::ranges::min(readouts, {},
                            [&](const auto& readout) {
                              return std::hypot((readout.first.x - at.x) / whole.x.length(),
                                                (readout.first.y - at.y) / whole.y.length());
                            })
        .second;
  };
  return plot;
}

}  // namespace

FigureModel triesFigure(const TriedMethod& tried, const Constants& constants,
                        const Baseline& baseline, const Theme& theme) {
  FigureModel figure{.placeholder = "This method has nothing to tune, or all of it is locked"};
  if (tried.record.tries.empty()) return figure;
  std::vector<PlotModel> plots;
  plots.reserve(tried.record.keys.size());
  for (const std::string& key : tried.record.keys)
    plots.push_back(plotOfTries(tried, key, constants, baseline, theme));
  const QStringList meanings{"diverged", "dropped early, far behind", "ran to the end", "winner"};
  for (qsizetype k = meanings.size() - 1; k >= 0; --k) {
    const Marks& marks = plots[0].marks[k];
    if (!marks.points.empty()) figure.legend.push_back({meanings[k], {marks.colour}, marks.shape});
  }
  figure.addRows(std::move(plots), 3);
  for (const std::string& warning : tried.record.warnings)
    figure.notes.push_back({qt(warning), true});
  return figure;
}

}  // namespace sarah::ui
