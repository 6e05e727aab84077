#include "ui/figures/rates_figures.h"

#include <cmath>

#include "core/analysis/theory/rates.h"
#include "core/experiment/method_colours.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// Each method has its own colour. Curves that coincide stay visible, since each is narrower than
/// the one beneath it.
Stroke workStroke(const Complexity& method, const Theme& theme) {
  const int colour = ownColour(method.methodId).value_or(0);
  const bool isDashed = theme.design == Design::Paper && method.twins == 0;
  return {theme.methodColour(colour), 2.2 + 2.8 * method.twins,
          isDashed ? methodDashes(colour) : QList<qreal>()};
}

PlotModel workPlot(const ComplexityTable& table, const SizeVariable& variable,
                   const ProblemSize& present, const Theme& theme) {
  PlotModel plot{.id = "work-" + qt(variable.key),
                 .title = withSymbols("Against " + qt(variable.symbol)),
                 .x = {withSymbols(qt(variable.symbol)), true},
                 .y = {"Gradients, up to a constant", true},
                 .rescalable = true};
  QStringList others;
  for (const SizeVariable& other : table.variables) {
    if (other.key != variable.key)
      others << qt(other.symbol) + " = " + prettyNumber(present.*other.member, 2);
  }
  plot.subtitle = withSymbols(others.join(", "));
  Box box;
  for (const Complexity& method : table.methods) {
    Curve curve{qt(method.name), workStroke(method, theme), {}};
    for (const ProblemSize& size : variable.sizesAround(present)) {
      curve.points.push_back({std::log10(size.*variable.member), logCoordinate(method.work(size))});
      box.include(curve.points.back());
    }
    plot.curves.push_back(std::move(curve));
  }
  plot.box = {box.x, paddedRange(box.y, true)};
  const double at = std::log10(present.*variable.member);
  plot.lines.push_back({{at, plot.box.y.low}, {at, plot.box.y.high}, {theme.mutedText, 1, {3, 4}}});
  plot.captions.push_back(
      {{at, plot.box.y.high},
       withSymbols(qt(variable.symbol) + " = " + prettyNumber(present.*variable.member, 2)),
       theme.mutedText,
       {-1, -1}});
  return plot;
}

}  // namespace

FigureModel loopRatesFigure(const RatesStudy& study, const Theme& theme) {
  const std::vector<double> lengths = loopLengthsToShow(study.kappa);
  const Span inner{std::log10(lengths.front()), std::log10(lengths.back())};
  PlotModel steps{.id = "best-step",
                  .title = "Best step size",
                  .x = {withSymbols("Loop length m"), true},
                  .y = {withSymbols("η, in units of 1/L")},
                  .box = {inner, {0, 1.05}},
                  .rescalable = true};
  PlotModel rates{.id = "best-rate",
                  .title = "Best rate",
                  .subtitle = "per outer loop",
                  .x = steps.x,
                  .y = {withSymbols("σₘ or αₘ"), true},
                  .box = {inner, {-1.2, 1.3}},
                  .rescalable = true};
  rates.patches.push_back({{{-300, 300}, {0, 300}}, withAlpha(theme.frame, 0.16)});
  rates.captions.push_back({{inner.at(0.999), 1.1}, "above 1: no guarantee", theme.mutedText});
  FigureModel figure;
  for (const bool isSarah : {false, true}) {
    const QString name = isSarah ? "SARAH" : "SVRG";
    const Stroke stroke{theme.methodColour(isSarah ? 1 : 0), 2.4,
                        methodDashes(isSarah && theme.design == Design::Paper ? 1 : 0)};
    steps.curves.push_back({name, stroke, {}});
    rates.curves.push_back({name, stroke, {}});
    for (const double m : lengths) {
      const double x = std::log10(m);
      const BestRate best = (isSarah ? bestSarahRate : bestSvrgRate)(study.kappa, m);
      steps.curves.back().points.push_back({x, best.step});
      rates.curves.back().points.push_back({x, std::log10(best.rate)});
    }
    figure.legend.push_back({name, stroke});
  }
  const SarahPlan plan = lemma6(study.kappa, study.n, study.epsilon, study.sigma);
  steps.marks.push_back({MarkShape::Ring, theme.text, 5, {{std::log10(plan.inner), plan.step}}});
  rates.marks.push_back(
      {MarkShape::Ring, theme.text, 5, {{std::log10(plan.inner), std::log10(study.sigma)}}});
  figure.legend.push_back({withSymbols("Lemma 6, for σ = " + prettyNumber(study.sigma)),
                           {theme.text},
                           MarkShape::Ring});
  steps.subtitle = withSymbols("κ = " + prettyNumber(study.kappa));
  figure.rows = {{steps}, {rates}};
  return figure;
}

FigureModel workFigure(const ComplexityTable& table, const ProblemSize& present,
                       const Theme& theme) {
  FigureModel figure;
  std::vector<PlotModel> plots;
  plots.reserve(table.variables.size());
  for (const SizeVariable& variable : table.variables)
    plots.push_back(workPlot(table, variable, present, theme));
  figure.addRows(std::move(plots), 2);
  for (const Complexity& method : table.methods)
    figure.legend.push_back({qt(method.name), workStroke(method, theme)});
  figure.notes.push_back(
      {"These are worst-case orders with every constant taken as 1: compare slopes, not heights. " +
       qt(table.caution)});
  return figure;
}

}  // namespace sarah::ui
