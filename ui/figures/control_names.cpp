#include "ui/figures/control_names.h"

#include "core/engine/method_controls.h"
#include "core/methods/registry.h"
#include "ui/qt_text.h"

namespace sarah::ui {

QString parameterControlName(const Experiment& experiment, const std::string& id) {
  const auto [index, parameter] = methodControl(experiment, id).value();
  const MethodEntry& entry = experiment.methods[index];
  const QString symbol = qt(parameter->symbol);
  QString name = qt(legendNames(experiment)[index]).simplified();
  // A twin's automatic name may hold the very value that the control changes.
  if (entry.label.empty() && name.contains(symbol + " =")) name = qt(methodInfo(entry.spec).name);
  return (name.size() > 18 ? name.left(17) + "…" : name) + " " +
         (symbol.size() > 2 && symbol[1].isLower() ? symbol.toLower() : symbol);
}

}  // namespace sarah::ui
