#include "ui/authoring/lesson_draft.h"

#include "core/course/coursework.h"

namespace sarah::ui {

void LessonDraft::type(const Change& change) {
  changeKeepingKeys(lesson_, [&] { change(lesson_, lesson_.steps.at(step_)); });
  emit changed();
  emit typed();
}

void LessonDraft::edit(const Change& change) {
  changeKeepingKeys(lesson_, [&] { change(lesson_, lesson_.steps.at(step_)); });
  select(step_);
}

void LessonDraft::select(std::size_t step) {
  step_ = std::min(step, lesson_.steps.size() - 1);
  lesson_.mainStep = std::min(lesson_.mainStep, lesson_.steps.size() - 1);
  emit reloaded();
  emit changed();
}

void LessonDraft::replace(Lesson lesson, std::size_t step) {
  lesson_ = std::move(lesson);
  select(step);
}

void LessonDraft::markSaved() {
  saved_ = lesson_;
  emit changed();
}

}  // namespace sarah::ui
