#include "ui/studies/study_readout.h"

#include "core/analysis/rates.h"
#include "core/methods/registry.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QString html(const std::string& text) {
  const QString escaped = spacedNorms(qt(text)).toHtmlEscaped();
  // Rich text would otherwise widen each hair space to a full one.
  return escaped.contains("‖") ? "<span style='white-space: pre-wrap'>" + escaped + "</span>"
                               : escaped;
}

QString row(const QString& name, const QString& value) {
  return "<tr><td>" + name + "</td><td align='right'>" + value + "</td></tr>";
}

QString table(const QString& heading, const QString& rows) {
  return "<p style='margin: 10px 0 3px 0'><b>" + heading +
         "</b></p><table width='100%' cellspacing='0' cellpadding='1'>" + rows + "</table>";
}

QString pseudocode(const MethodInfo& method, const Inspection& seen, const Theme& theme) {
  QString rows;
  for (const CodeLine& line : method.pseudocode) {
    const bool lit =
        line.runsOn == RunsOn::Both || line.runsOn == (seen.full ? RunsOn::Full : RunsOn::Sampled);
    const std::size_t indent = line.text.find_first_not_of(' ');
    const QString style =
        lit ? "background-color: " +
                  blend(theme.background, QColor(0xffd84d), theme.isDark ? 0.25 : 0.45).name()
            : "color: " + theme.mutedText.name();
    rows += QString("<tr><td class='%1' style='padding-left: %2px; %3'>%4</td></tr>")
                .arg(lit ? "lit" : "dim", QString::number(3 + 5 * indent), style,
                     html(line.text.substr(indent)));
  }
  return table(QString("%1, update %2").arg(html(method.name)).arg(seen.update), rows);
}

QString inspectorReadout(const Results& results, const Theme& theme) {
  const std::size_t index = results.experiment.studies.inspector.value().method;
  if (index >= results.inspections.size() || !results.inspections[index])
    return "<p>There is no update to show here.</p>";
  const Inspection& seen = *results.inspections[index];
  const bool planar = results.constants.d == 2;
  const auto vector = [](const Point& point) {
    return "(" + prettyNumber(point.x) + ", " + prettyNumber(point.y) + ")";
  };
  const auto part = [&](const QString& sign, const EstimatePart& term) {
    return row(sign + html(term.name),
               planar ? vector(term.vector) : "norm² " + prettyNumber(term.squaredNorm));
  };
  QString numbers = row("η", prettyNumber(seen.step));
  if (!seen.full) {
    const QString more =
        seen.samples.size() > 1 ? QString(" and %1 more").arg(seen.samples.size() - 1) : "";
    numbers += row("i", QString::number(seen.samples[0] + 1) + more);
  }
  if (planar) numbers += row("wₜ", vector(seen.from));
  for (const EstimatePart& term : seen.parts) {
    if (seen.parts.size() > 1) numbers += part("", term);
  }
  numbers +=
      part(seen.parts.size() > 1 ? "= " : "", seen.estimate) + part("true ", seen.trueGradient);
  const QString moments =
      row("Bias²", prettyNumber(seen.biasSquared)) +
      row(seen.varianceIsSampled ? "Variance, sampled" : "Variance", prettyNumber(seen.variance)) +
      row("Mean squared error", prettyNumber(seen.biasSquared + seen.variance));
  return pseudocode(methodInfo(results.experiment.methods[index].spec.id), seen, theme) +
         table("The numbers", numbers) +
         table(seen.full ? "A full gradient is exact" : "Over all samples", moments);
}

QString theoryReadout(const Results& results, const Theme& theme) {
  QString statement = table(
      "The claim",
      "<tr><td>" + html(theoremInfo(results.experiment.studies.theory.value().theorem).statement) +
          "</td></tr>");
  if (!results.theory) return statement;
  QString rows;
  for (const Assumption& assumption : results.theory->assumptions) {
    const QString colour = (assumption.holds ? theme.text : theme.warning).name();
    rows +=
        QString(
            "<tr><td width='18' style='color: %1'><b>%2</b></td><td style='color: %3'>%4</td></tr>")
            .arg(assumption.holds ? theme.methodColour(2).name() : colour,
                 assumption.holds ? "✓" : "✗", colour, html(assumption.text));
  }
  return statement + table("It assumes", rows);
}

QString ratesReadout(const RatesStudy& study) {
  const auto plan = [](const QString& heading, const SarahPlan& settings) {
    return table(heading, row("η", prettyNumber(settings.step) + "/L") +
                              row("m", prettyNumber(settings.inner, 4)) +
                              row("Outer loops", prettyNumber(settings.outerLoops, 6)) +
                              row("Effective passes", prettyNumber(settings.passes, 4)));
  };
  return "<p>To bring ‖∇F‖² down by the factor " + prettyNumber(study.epsilon) + ":</p>" +
         plan("Corollary 3, rate 7/9", corollary3(study.kappa, study.n, study.epsilon)) +
         plan("Lemma 6, rate " + prettyNumber(study.sigma),
              lemma6(study.kappa, study.n, study.epsilon, study.sigma));
}

}  // namespace

QString studyReadout(const Results& results, Panel panel, const Theme& theme) {
  const Studies& studies = results.experiment.studies;
  if (panel == Panel::Inspector && studies.inspector) return inspectorReadout(results, theme);
  if (panel == Panel::Theory && studies.theory) return theoryReadout(results, theme);
  if (panel == Panel::Rates && studies.rates) return ratesReadout(*studies.rates);
  return {};
}

}  // namespace sarah::ui
