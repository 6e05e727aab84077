#include "ui/figures/theory_figure.h"

#include <QRegularExpression>
#include <cmath>
#include <numbers>

#include "ui/figures/figure_input.h"
#include "ui/figures/method_look.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

class TheoryPlot {
 public:
  TheoryPlot(const TheoremInfo& info, const TheoremCheck& check, PlotModel& plot)
      : info_(info), check_(check), plot_(plot) {}

  /// Returns the heights that it spans.
  Span addCurve(const QString& name, const Stroke& stroke, const std::vector<double>& values,
                double dotRadius) {
    Curve curve{name, stroke, {}};
    Span heights;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (!std::isfinite(values[k])) continue;
      curve.points.push_back({x(k), y(values[k])});
      if (values[k] > 0 || !plot_.y.logarithmic) heights.include(y(values[k]));
    }
    if (dotRadius > 0 && values.size() < 40)
      plot_.marks.push_back({MarkShape::Dot, stroke.colour, dotRadius, curve.points});
    plot_.curves.push_back(std::move(curve));
    return heights;
  }

  /// Returns the top of the band, which is −∞ if there is no error to draw.
  double addBand(const QColor& colour, const std::vector<double>& values,
                 const std::vector<double>& errors) {
    if (std::ranges::none_of(errors, [](double error) { return error > 0; })) return -kInfinity;
    Band band{colour, {}};
    for (std::size_t k = 0; k < errors.size(); ++k) {
      if (plot_.y.logarithmic && values[k] <= 0) continue;
      // On a logarithmic axis it is the error of the mean's logarithm, which never reaches zero.
      const double reach = plot_.y.logarithmic
                               ? std::min(errors[k] / values[k], 5.0) / std::numbers::ln10
                               : errors[k];
      band.points.push_back({x(k), y(values[k]) - reach, y(values[k]) + reach});
    }
    if (band.points.empty()) return -kInfinity;
    const double top = std::ranges::max(band.points, {}, &BandPoint::high).high;
    plot_.bands.push_back(std::move(band));
    return top;
  }

  /// A bound may dive far below the floor, where following it would squeeze all else.
  void frame(Span mean, Span others) {
    const double floor = y(check_.floor);
    Span heights{std::min(mean.low, others.low), std::max(mean.high, others.high)};
    if (!plot_.y.logarithmic) {
      heights = {0, std::max(1.08 * heights.high, 3 * floor)};
    } else {
      if (heights.empty() || heights.low < floor + 1) {
        const double depth = std::max(1.5, 0.08 * (heights.high - floor));
        heights = {std::clamp(mean.low - 1, floor - 3 * depth, floor - depth),
                   std::max(heights.high, floor + 1)};
      }
      heights = paddedRange(heights, true);
    }
    const double last = std::max(x(check_.at.size() - 1), 1.0);
    plot_.box = {{0, 1.02 * last}, heights};
    plot_.precisionFloor = floor;
    plot_.distantFloor = "↓ precision floor at " + prettyNumber(check_.floor, 1);
  }

 private:
  double x(std::size_t k) const {
    return info_.logarithmicProgress ? std::log10(check_.at[k]) : check_.at[k];
  }
  double y(double value) const { return plot_.y.logarithmic ? logCoordinate(value) : value; }

  const TheoremInfo& info_;
  const TheoremCheck& check_;
  PlotModel& plot_;
};

/// The statement's first formula, without the breaks that fit it into a narrow column.
QString inequalityOf(const TheoremInfo& info) {
  static const QRegularExpression beside(R"(,\s*\\\\)");
  static const QRegularExpression breaks(R"(\\\\\s*&?\s*(\\q?quad)?|&)");
  for (const ProsePiece& piece : splitProse(info.statement)) {
    if (piece.kind == ProsePiece::Kind::Display) {
      return formulaText(
          "\\displaystyle " +
          qt(piece.text).replace(beside, ",\\quad ").replace(breaks, " ").toStdString());
    }
  }
  return {};
}

void addNotes(FigureModel& figure, const TheoremInfo& info, const TheoremCheck& check) {
  const auto failed = std::ranges::find(check.assumptions, false, &Assumption::holds);
  if (failed != check.assumptions.end()) {
    const auto more = std::ranges::count(check.assumptions, false, &Assumption::holds) - 1;
    figure.notes.push_back({QString("No bound, as this %1: %2%3.")
                                .arg(failed->uncertain ? "is not known" : "fails", qt(failed->text),
                                     more > 0 ? QString(", and %1 more").arg(more) : QString()),
                            true});
  } else if (!info.takenFromRuns.empty()) {
    figure.notes.push_back(
        {QString("The dashed line is no forecast: it takes %1 from these same runs.")
             .arg(qt(info.takenFromRuns))});
  }
  if (info.claim == Claim::Identity && !check.bound.empty())
    figure.notes.push_back(
        {"The two sides differ only by sampling error, which more seeds reduce."});
  if (std::ranges::any_of(check.mean, [&](double value) { return value <= check.floor; })) {
    figure.notes.push_back(
        {"In the grey zone, rounding error decides what the computer sees. The theorem speaks of "
         "exact arithmetic, so it cannot be tested there."});
  }
  if (!check.note.empty()) figure.notes.push_back({qt(check.note)});
}

}  // namespace

FigureModel theoryFigure(const Results& results, const Theme& theme) {
  const TheoryStudy& study = results.experiment.studies.theory.value();
  const TheoremInfo& info = theoremInfo(study.theorem);
  FigureModel figure{
      {{{.id = "theory",
         .title = qt(info.name),
         .x = {withSymbols(qt(info.progress)), info.logarithmicProgress, !info.logarithmicProgress},
         .y = {withSymbols(qt(info.quantity)), !info.linearScale}}}}};
  PlotModel& plot = figure.rows[0][0];
  plot.zoomGroup = "theory" + qt(info.key);
  plot.subject = qt(info.key);
  plot.rescalable = true;
  plot.formula = inequalityOf(info);
  if (!results.theory) {
    plot.placeholder = waitingText(results);
    return figure;
  }
  const TheoremCheck& check = *results.theory;
  addNotes(figure, info, check);
  if (check.mean.empty()) {
    figure.rows.clear();
    figure.placeholder = check.diverged > 0 ? "Every seed diverged"
                                            : "There is nothing to measure with these settings";
    return figure;
  }

  TheoryPlot builder(info, check, plot);
  const Stroke measured{colourOf(results.experiment.methods[study.method], theme), 2.4};
  const QString runs =
      qt(legendNames(results.experiment)[study.method]) +
      (check.seeds > 1 ? QString(", mean of %1 seeds").arg(check.seeds - check.diverged) : "");
  const Span mean = builder.addCurve(runs, measured, check.mean, 4);
  figure.legend.push_back({runs, measured});
  Span others;
  others.high = builder.addBand(withAlpha(measured.colour, 0.22), check.mean, check.meanError);
  if (!plot.bands.empty())
    figure.legend.push_back({"± 2 standard errors", {withAlpha(measured.colour, 0.22), 9}});
  if (std::isnan(check.meanError[0]))
    figure.notes.push_back({"One run is not a mean, and may lie above the bound.", true});

  const auto addLine = [&](const QString& name, const Stroke& stroke,
                           const std::vector<double>& values, double dotRadius) {
    const Span heights = builder.addCurve(name, stroke, values, dotRadius);
    others = {std::min(others.low, heights.low), std::max(others.high, heights.high)};
    figure.legend.push_back({name, stroke});
  };
  if (!check.bound.empty()) {
    addLine(info.claim == Claim::Identity ? "the right side" : "the bound",
            {theme.text, 1.8, {5, 3}}, check.bound, 2.2);
    plot.curves.back().tag = Pictured::Bound;
    others.high = std::max(
        others.high, builder.addBand(withAlpha(theme.text, 0.1), check.bound, check.boundError));
    if (!info.takenFromRuns.empty()) plot.subtitle = "right side measured from these runs";
  }
  for (const GuideLine& guide : check.guides)
    addLine(withSymbols(qt(guide.label)), {theme.mutedText, 1.6, {0.5, 2.5}}, guide.values, 0);
  builder.frame(mean, others);
  // Without the text that explains it, a floor that is out of sight would only puzzle.
  if (!results.experiment.view.sideText &&
      plot.box.y.shareOf(plot.precisionFloor.value_or(0)) < 0.005)
    plot.precisionFloor.reset();
  return figure;
}

}  // namespace sarah::ui
