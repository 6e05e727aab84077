#include <cmath>

#include "core/analysis/rates.h"
#include "ui/figures/figure_input.h"
#include "ui/figures/study_figures.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

Curve logCurve(const QString& name, const Stroke& stroke, const std::vector<double>& at,
               const std::vector<double>& values, Box& box) {
  Curve curve{name, stroke, {}};
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!std::isfinite(values[k])) continue;
    curve.points.push_back({at[k], logCoordinate(values[k])});
    if (values[k] > 0) box.include(curve.points.back());
  }
  return curve;
}

}  // namespace

FigureModel theoryFigure(const Results& results, const Theme& theme) {
  const TheoryStudy& study = results.experiment.studies.theory.value();
  const TheoremInfo& info = theoremInfo(study.theorem);
  PlotModel plot{.id = "theory",
                 .title = qt(info.name),
                 .x = {qt(info.progress)},
                 .y = {qt(info.quantity), true}};
  if (!results.theory) {
    plot.placeholder = waitingText(results);
    return {{{plot}}};
  }
  const TheoremCheck& check = *results.theory;
  const QString name = qt(legendNames(results.experiment)[study.method]);
  const Stroke measured{theme.methodColour(results.experiment.methods[study.method].colour), 2.4};
  const Stroke promised{theme.text, 1.8, {5, 3}};
  Box box;
  plot.curves = {logCurve("Mean", measured, check.at, check.mean, box)};
  if (check.at.size() < 40)
    plot.marks.push_back({MarkShape::Dot, measured.colour, 4, plot.curves[0].points});
  std::vector<LegendEntry> legend{
      {name + QString(", mean of %1 seeds").arg(check.seeds - check.diverged), measured}};
  if (!check.bound.empty()) {
    plot.curves.push_back(logCurve("Bound", promised, check.at, check.bound, box));
    plot.marks.push_back({MarkShape::Dot, theme.text, 2.2,
                          check.at.size() < 40 ? plot.curves[1].points : std::vector<Point>()});
    legend.push_back({"the theorem's bound", promised});
  }
  for (const Assumption& assumption : check.assumptions) {
    if (!assumption.holds) plot.warnings << "No bound, as this fails: " + qt(assumption.text);
  }
  if (check.diverged > 0)
    plot.warnings << QString("%1 of %2 seeds diverged, and are not in the mean")
                         .arg(check.diverged)
                         .arg(check.seeds);
  if (study.theorem == Theorem::Svrg && results.optimum && results.optimum->precisionFloor() > 0) {
    plot.precisionFloor = std::log10(results.optimum->precisionFloor());
  }
  plot.box = {{0, std::max(box.x.high, 1.0) * 1.02}, paddedRange(box.y, true)};
  plot.x.whole = true;
  return {{{plot}}, check.mean.empty() ? std::vector<LegendEntry>() : legend};
}

FigureModel ratesFigure(const RatesStudy& study, const Theme& theme) {
  constexpr int kPoints = 160;
  const Span inner{std::log10(std::max(1.0, study.kappa / 2)), std::log10(study.kappa * 300)};
  PlotModel steps{.id = "best-step",
                  .title = "Best step size",
                  .x = {"Inner size m", true},
                  .y = {"η, in units of 1/L"},
                  .box = {inner, {0, 1.05}}};
  PlotModel rates{.id = "best-rate",
                  .title = "Best rate",
                  .subtitle = "per outer loop",
                  .x = steps.x,
                  .y = {"σₘ or αₘ", true},
                  .box = {inner, {-1.2, 1.3}}};
  rates.patches.push_back({{{-300, 300}, {0, 300}}, withAlpha(theme.frame, 0.16)});
  rates.captions.push_back({{inner.at(0.999), 1.1}, "above 1: no guarantee", theme.mutedText});
  FigureModel figure;
  for (const bool isSarah : {false, true}) {
    const QString name = isSarah ? "SARAH" : "SVRG";
    const Stroke stroke{theme.methodColour(isSarah ? 1 : 0), 2.4, methodDashes(isSarah ? 1 : 0)};
    steps.curves.push_back({name, stroke, {}});
    rates.curves.push_back({name, stroke, {}});
    for (int k = 0; k <= kPoints; ++k) {
      const double x = inner.at(static_cast<double>(k) / kPoints);
      const BestRate best = (isSarah ? bestSarahRate : bestSvrgRate)(study.kappa, std::pow(10, x));
      steps.curves.back().points.push_back({x, best.step});
      rates.curves.back().points.push_back({x, std::log10(best.rate)});
    }
    figure.legend.push_back({name, stroke});
  }
  const SarahPlan plan = lemma6(study.kappa, study.n, study.epsilon, study.sigma);
  steps.marks.push_back({MarkShape::Ring, theme.text, 5, {{std::log10(plan.inner), plan.step}}});
  rates.marks.push_back(
      {MarkShape::Ring, theme.text, 5, {{std::log10(plan.inner), std::log10(study.sigma)}}});
  figure.legend.push_back(
      {"Lemma 6, for σ = " + prettyNumber(study.sigma), {theme.text}, MarkShape::Ring});
  steps.subtitle = "κ = " + prettyNumber(study.kappa);
  figure.rows = {{steps}, {rates}};
  return figure;
}

}  // namespace sarah::ui
