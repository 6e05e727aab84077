#include "ui/figures/caption.h"

#include <QFileInfo>
#include <QStringList>
#include <algorithm>

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

QString problemSentence(const Results& results) {
  const ProblemSpec& problem = results.experiment.problem;
  const ProblemKindInfo& kind = kindInfo(problem.kind);
  QString name = withSymbols(qt(kind.name));
  if (kind.usesData) {
    name += " on " + (problem.data.generator ? "generated data"
                                             : QFileInfo(qt(problem.data.source)).fileName());
  }
  QStringList facts{QString("n = %1").arg(results.constants.n),
                    QString("d = %1").arg(results.constants.d)};
  if (problem.l2.factor() != 0) facts << "λ = " + qt(problem.l2.text());
  if (problem.l1.factor() != 0) facts << "ℓ₁ weight " + qt(problem.l1.text());
  for (QString& fact : facts) fact = withSymbols(fact);
  return name + ", " + facts.join(", ") + ".";
}

/// The usual numbers, and whatever else differs from its default.
QString methodSentence(const Results& results, std::size_t index, const CaptionScope& scope) {
  const MethodEntry& entry = results.experiment.methods[index];
  const MethodInfo& method = methodInfo(entry.spec);
  QStringList settings;
  for (const ParameterInfo& parameter : method.parameters) {
    const ParameterValue value = effectiveValue(entry.spec, parameter, results.constants);
    const bool isNumber = std::holds_alternative<Quantity>(value);
    const bool isChanged =
        entry.spec.parameters.contains(parameter.key) && value != parameter.standard;
    if (std::ranges::count(scope.varied, parameter.key) > 0 ||
        (!isChanged && (parameter.advanced || !isNumber)))
      continue;
    const QString setting = qt(parameter.symbol + (isNumber ? " = " : " ") + valueText(value));
    settings << (isNumber ? withSymbols(setting) : setting.toLower());
  }
  // A twin's automatic name would repeat its settings.
  const bool hasOwnName = !entry.label.empty() || entry.spec.script;
  const QString name = qt(hasOwnName ? legendNames(results.experiment)[index] : method.name);
  return settings.isEmpty() ? QString() : name + ":\u00a0" + settings.join(", ") + ".";
}

}  // namespace

QString captionOf(const Results& results, const CaptionScope& scope) {
  const Experiment& experiment = results.experiment;
  QStringList sentences{problemSentence(results)};
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    if (scope.method ? k == scope.method : !experiment.methods[k].hidden)
      sentences << methodSentence(results, k, scope);
  }
  sentences.removeAll("");
  sentences << (scope.seeds > 1
                    ? QString("%1 seeds, from seed %2.").arg(scope.seeds).arg(experiment.seed)
                    : QString("Seed %1.").arg(experiment.seed));
  return sentences.join(' ');
}

}  // namespace sarah::ui
