#include "ui/figures/finishing.h"

#include <QRegularExpression>
#include <cmath>
#include <map>

#include "core/math/prose.h"
#include "core/session/study_info.h"
#include "ui/plot/restyling.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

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

void applyStyle(PlotModel& plot, const PlotStyle& style, bool usesTex) {
  if (style.x.label || style.y.label) plot.hidesAxes = plot.headsWithYLabel = false;
  if (style.title) {
    plot.title = usersText(*style.title, usesTex);
    plot.headsWithYLabel = false;
    // It says how the data was treated, so it stays beside any title that there is.
    if (plot.title.isEmpty()) plot.subtitle.clear();
  }
  if (style.x.label) plot.x.label = usersText(*style.x.label, usesTex);
  if (style.y.label) plot.y.label = usersText(*style.y.label, usesTex);
  if (plot.rescalable && style.x.scale != Scale::Automatic)
    useScale(plot, &Point::x, style.x.scale == Scale::Logarithmic);
  if (plot.rescalable && style.y.scale != Scale::Automatic)
    useScale(plot, &Point::y, style.y.scale == Scale::Logarithmic);
  limit(plot.box.x, plot.x, style.x);
  limit(plot.box.y, plot.y, style.y);
  plot.annotations = style.annotations;
  for (Annotation& note : plot.annotations) {
    note.at = {plot.x.toCoordinate(note.at.x), plot.y.toCoordinate(note.at.y)};
    note.text = usersText(note.text, usesTex).toStdString();
  }
}

/// The names that hold formulas, each with its typeset form: the user's labels in TeX, and those
/// that tell twins apart by their settings.
std::map<QString, QString> typesetNames(const Experiment& experiment) {
  std::map<QString, QString> forms;
  const auto add = [&](const std::string& name, const QString& form) {
    if (qt(name) != form) forms[qt(name)] = form;
  };
  const auto addLabel = [&](const std::string& label) {
    add(label, usersText(label, experiment.view.usesTex));
  };
  const std::vector<std::string> names = legendNames(experiment);
  for (std::size_t k = 0; k < names.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    addLabel(entry.label);
    if (!entry.label.empty() || entry.spec.script) continue;
    QStringList parts = qt(names[k]).split(", ");
    for (QString& part : parts) part = part.contains(" = ") ? withSymbols(part) : part;
    add(names[k], parts.join(", "));
  }
  for (const Pin& pin : experiment.pins) {
    addLabel(pin.label);
    for (const MethodEntry& entry : pin.methods) addLabel(entry.label);
  }
  return forms;
}

/// Wherever they stand, also within a sentence that the engine has written.
void typesetNamesIn(FigureModel& figure, const std::map<QString, QString>& forms) {
  if (forms.empty()) return;
  QStringList patterns;
  // In falling order, a name comes before any other that it begins with.
  for (const auto& [name, form] : forms) patterns.prepend(QRegularExpression::escape(name));
  const QRegularExpression anyName(patterns.join('|'));
  const auto typeset = [&](QString& text) {
    const QString plain = std::exchange(text, {});
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : anyName.globalMatch(plain)) {
      text += plain.sliced(copied, match.capturedStart() - copied) + forms.at(match.captured());
      copied = match.capturedEnd();
    }
    text += plain.sliced(copied);
  };
  for (LegendEntry& entry : figure.legend) typeset(entry.text);
  for (Note& note : figure.notes) typeset(note.text);
  for (PlotModel* plot : figure.plots()) {
    typeset(plot->title);
    typeset(plot->subtitle);
    for (Curve& curve : plot->curves) typeset(curve.name);
  }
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
  if (view.legend != LegendPlace::Automatic) figure.legendPlace = view.legend;
  figure.legendPlot = qt(view.legendPlot);
  if (!view.only.empty()) figure = figure.only(qt(view.shownPlots()));
  figure.title = usersText(view.title, view.usesTex);
  typesetNamesIn(figure, typesetNames(experiment));
  for (PlotModel* plot : figure.plots())
    applyStyle(*plot, styleOf(*plot, experiment), view.usesTex);
  return figure;
}

std::vector<std::string> formulaFaultsOf(const Experiment& experiment) {
  const View& view = experiment.view;
  if (!view.usesTex) return {};
  std::vector<std::string> texts{view.title};
  for (const MethodEntry& entry : experiment.methods) texts.push_back(entry.label);
  for (const Pin& pin : experiment.pins) texts.push_back(pin.label);
  for (const auto& [key, style] : view.styles) {
    for (const auto& text : {style.title, style.x.label, style.y.label})
      texts.push_back(text.value_or(""));
    for (const Annotation& note : style.annotations) texts.push_back(note.text);
  }
  std::vector<std::string> faults;
  for (const std::string& text : texts)
    std::ranges::move(formulaFaults(text), std::back_inserter(faults));
  return faults;
}

}  // namespace sarah::ui
