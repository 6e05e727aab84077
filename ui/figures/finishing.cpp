#include "ui/figures/finishing.h"

#include <cmath>

#include "core/session/study_info.h"
#include "ui/plot/restyling.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// A limit at or below zero cannot be shown on a logarithmic axis, and is passed over.
void limit(Span& range, const Axis& axis, const AxisStyle& style) {
  const auto coordinate = [&](std::optional<double> value) {
    return value && (!axis.logarithmic || *value > 0) ? axis.toCoordinate(*value) : kNaN;
  };
  const double from = coordinate(style.from);
  const double to = coordinate(style.to);
  Span wanted{std::isnan(from) ? range.low : from, std::isnan(to) ? range.high : to};
  // One limit alone may lie beyond the other, automatic one.
  if (wanted.length() <= 0 && std::isnan(to)) wanted.high = wanted.low + range.length();
  if (wanted.length() <= 0 && std::isnan(from)) wanted.low = wanted.high - range.length();
  const double least = 1e-12 * std::max(std::abs(wanted.low), std::abs(wanted.high));
  if (wanted.length() > std::max(least, 1e-200)) range = wanted;
}

void applyStyle(PlotModel& plot, const PlotStyle& style) {
  if (style.title) {
    plot.title = qt(*style.title);
    // It says how the data was treated, so it stays beside any title that there is.
    if (plot.title.isEmpty()) plot.subtitle.clear();
  }
  if (style.x.label) plot.x.label = qt(*style.x.label);
  if (style.y.label) plot.y.label = qt(*style.y.label);
  if (plot.rescalable && style.x.scale != Scale::Automatic)
    useScale(plot, &Point::x, style.x.scale == Scale::Logarithmic);
  if (plot.rescalable && style.y.scale != Scale::Automatic)
    useScale(plot, &Point::y, style.y.scale == Scale::Logarithmic);
  limit(plot.box.x, plot.x, style.x);
  limit(plot.box.y, plot.y, style.y);
  plot.annotations = style.annotations;
  for (Annotation& note : plot.annotations)
    note.at = {plot.x.toCoordinate(note.at.x), plot.y.toCoordinate(note.at.y)};
}

}  // namespace

std::string styleKeyOf(const PlotModel& plot, const Experiment& experiment) {
  const Panel page = experiment.studies.front;
  return styleKey(page == Panel::Runs ? "" : panelKey(page),
                  (plot.subject.isEmpty() ? plot.id : plot.subject).toStdString(),
                  plot.xGroup.isEmpty() ? XAxis::Passes : experiment.view.axis);
}

PlotStyle styleOf(const PlotModel& plot, const Experiment& experiment) {
  const auto found = experiment.view.styles.find(styleKeyOf(plot, experiment));
  return found != experiment.view.styles.end() ? found->second : PlotStyle();
}

FigureModel finished(FigureModel figure, const Experiment& experiment) {
  const View& view = experiment.view;
  figure.legendPlace = view.legend;
  figure.legendPlot = qt(view.legendPlot);
  if (!view.only.empty()) figure = figure.only(qt(view.only));
  for (PlotModel* plot : figure.plots()) applyStyle(*plot, styleOf(*plot, experiment));
  return figure;
}

}  // namespace sarah::ui
