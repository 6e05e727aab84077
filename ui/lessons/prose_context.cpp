#include "ui/lessons/prose_context.h"

#include <QApplication>

#include "core/course/lesson_prose.h"
#include "core/course/live_values.h"
#include "ui/qt_text.h"
#include "ui/text/value_text.h"

namespace sarah::ui {

ProseContext::ProseContext(Laboratory& lab, const Lesson& lesson, double typeScale, QObject* parent)
    : QObject(parent),
      lab_(&lab),
      usesTex_(lesson.usesTex),
      solutions_(lesson.solutions),
      macros_(macrosOf(lesson)),
      terms_(glossaryFor(lesson)),
      typeScale_(typeScale) {}

QFont ProseContext::font(double relativeSize) const {
  QFont font = QApplication::font();
  font.setPointSizeF(font.pointSizeF() * typeScale_ * relativeSize *
                     std::max(lab_->theme().screenZoom, 1.0));
  return font;
}

std::string ProseContext::filled(const std::string& text) const {
  if (!usesTex_) return text;
  return withLiveValues(text, [this](std::string_view expression) {
    return liveValueText(liveValue(expression, lab_->results())).toStdString();
  });
}

}  // namespace sarah::ui
