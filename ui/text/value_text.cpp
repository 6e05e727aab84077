#include "ui/text/value_text.h"

#include <cmath>

#include "ui/qt_text.h"

namespace sarah::ui {

QString liveValueText(std::optional<double> value) {
  if (!value) return "…";
  if (std::isnan(*value)) return "?";
  if (std::isinf(*value)) return "∞";
  const double size = std::abs(*value);
  if (size >= 100 && size < 1e6)
    return QString::number(std::round(*value), 'f', 0).replace('-', "−");
  return prettyNumber(*value, size >= 1 && size < 100 ? 3 : 2);
}

QString readingText(const Goal& goal, const GoalReading& reading) {
  if (!reading.value || !std::isinf(*reading.value)) return liveValueText(reading.value);
  return goal.value.find("to_target") != goal.value.npos ? "not reached" : "diverged";
}

}  // namespace sarah::ui
