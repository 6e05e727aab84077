#include "ui/authoring/lesson_draft.h"

#include <QUuid>

#include "core/course/coursework.h"
#include "core/course/value_names.h"
#include "core/methods/scripts/script.h"
#include "core/support/lookup.h"

namespace sarah::ui {

std::string freshId() {
  return QUuid::createUuid().toString(QUuid::Id128).left(8).toStdString();
}

void LessonDraft::apply(const Change& change) {
  const bool wasBuiltIn = !lesson_.id && !builtInIdOf(lesson_).empty();
  const std::string title = lesson_.title;
  changeKeepingKeys(lesson_, [&] { change(lesson_, lesson_.steps.at(step_)); });
  if (wasBuiltIn && builtInIdOf(lesson_).empty()) lesson_.id = freshId();
  if (!lesson_.id && lesson_.title != title) lesson_.id = title;
}

void LessonDraft::type(const Change& change) {
  apply(change);
  emit changed();
  emit typed();
}

void LessonDraft::edit(const Change& change) {
  apply(change);
  emit edited();
  emit reloaded();
  emit changed();
}

void LessonDraft::removePart(const Change& change) {
  const Lesson before = lesson_;
  edit(change);
  emit partRemoved(before);
}

void LessonDraft::rearrange(const Change& change, std::size_t step) {
  apply(change);
  select(step);
}

void LessonDraft::takeExperiment(const Experiment& experiment) {
  if (experiment == step().experiment) return;
  const auto offersOf = [](const Experiment& own) {
    std::vector<std::string> scripts;
    scripts.reserve(own.methods.size());
    for (const MethodEntry& method : own.methods)
      scripts.push_back(method.spec.script ? method.spec.script->source : "");
    return std::tuple(availableControls(own), fieldOfEach(namedValuesOf(own), &NamedValue::words),
                      own.view.plots, scripts);
  };
  const bool offersOthers = offersOf(experiment) != offersOf(step().experiment);
  apply([&](Lesson& /*lesson*/, LessonStep& step) {
    // The version on the paper's data has methods of its own, which would be left behind.
    if (step.experiment.methods != experiment.methods) step.paper.reset();
    step.experiment = experiment;
  });
  if (offersOthers) emit reloaded();
  emit changed();
}

void LessonDraft::select(std::size_t step) {
  step_ = std::min(step, lesson_.steps.size() - 1);
  lesson_.mainStep = std::min(lesson_.mainStep, lesson_.steps.size() - 1);
  emit stepChosen();
  emit reloaded();
  emit changed();
}

void LessonDraft::replace(Lesson lesson, std::size_t step, const QString& file) {
  lesson_ = std::move(lesson);
  saved_ = written_ = {};
  file_ = file;
  select(step);
}

void LessonDraft::setIdentity(const std::optional<std::string>& id) {
  lesson_.id = id;
  emit changed();
}

Lesson LessonDraft::tidied() const {
  Lesson lesson = lesson_;
  for (LessonStep& step : lesson.steps) {
    const std::vector<std::string> available = availableControls(step.experiment);
    std::erase_if(step.controls,
                  [&](const std::string& id) { return std::ranges::count(available, id) == 0; });
  }
  return lesson;
}

bool LessonDraft::standsFor(const Lesson& lesson, const QString& file) const {
  return file == file_ && lesson == written_;
}

void LessonDraft::markSaved(const Lesson& written, const QString& file) {
  saved_ = lesson_;
  written_ = written;
  file_ = file;
  emit changed();
}

}  // namespace sarah::ui
