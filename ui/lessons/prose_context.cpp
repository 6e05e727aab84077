#include "ui/lessons/prose_context.h"

#include <QApplication>
#include <cmath>

#include "core/engine/live_values.h"
#include "ui/qt_text.h"

namespace sarah::ui {

ProseContext::ProseContext(Laboratory& lab, const Lesson& lesson, double typeScale, QObject* parent)
    : QObject(parent),
      lab_(&lab),
      usesTex_(lesson.usesTex),
      terms_(glossaryFor(lesson)),
      typeScale_(typeScale) {}

QFont ProseContext::font(double relativeSize) const {
  QFont font = QApplication::font();
  font.setPointSizeF(font.pointSizeF() * typeScale_ * relativeSize);
  return font;
}

std::string ProseContext::filled(const std::string& text) const {
  if (!usesTex_) return text;
  return withLiveValues(text, [this](std::string_view expression) {
    return liveValueText(liveValue(expression, lab_->results())).toStdString();
  });
}

QString liveValueText(std::optional<double> value) {
  if (!value) return "…";
  if (std::isnan(*value)) return "?";
  if (std::isinf(*value)) return "∞";
  const double size = std::abs(*value);
  if (size >= 100 && size < 1e6)
    return QString::number(std::round(*value), 'f', 0).replace('-', "−");
  return prettyNumber(*value, size >= 1 && size < 100 ? 3 : 2);
}

}  // namespace sarah::ui
