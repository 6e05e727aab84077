#include "ui/lessons/classroom.h"

#include <QScopedValueRollback>

#include "core/data/catalogue.h"

namespace sarah::ui {
namespace {

/// Whether it can start with no file to find or to fetch.
bool isAtHand(const DataSpec& wanted, const DataSpec& loaded) {
  const NamedData* named = findNamedData(wanted.source);
  const bool inside = wanted.source.empty() || (named != nullptr && !named->resource.empty());
  return wanted == loaded || (inside && wanted.testSource.empty());
}

}  // namespace

Classroom::Classroom(const Workbench& bench, Files& files) : bench_(bench), files_(&files) {
  connect(&files, &Files::lessonRead, this, &Classroom::open);
  connect(&bench.lab.document(), &Document::replaced, this, [this] {
    if (replacing_ || !lesson_) return;
    lesson_.reset();
    emit changed();
  });
}

void Classroom::open(Lesson lesson) {
  show(std::make_shared<const Lesson>(std::move(lesson)), {});
}

void Classroom::move(int steps) {
  if (!lesson_) return;
  const Index wanted = static_cast<Index>(place_.step) + steps;
  if (wanted >= 0 && wanted < std::ssize(lesson_->steps))
    show(lesson_, {static_cast<std::size_t>(wanted), place_.paper});
}

void Classroom::show(const std::shared_ptr<const Lesson>& lesson, Place place) {
  if (!lesson) return;
  const auto adopt = [this, lesson, place](const Experiment& experiment) {
    if (!files_->mayDiscard()) return;
    const QScopedValueRollback guard(replacing_, true);
    lesson_ = lesson;
    place_ = place;
    inLaboratory_ = false;
    bench_.banner.hide();
    bench_.lab.document().replace(experiment, {});
    bench_.lab.document().setScratch(true);
    emit changed();
  };
  const LessonStep& next = lesson->steps[place.step];
  const Experiment& experiment = place.paper && next.paper ? *next.paper : next.experiment;
  // A clicker's next press must find the step already changed.
  if (lesson == lesson_ &&
      isAtHand(experiment.problem.data, bench_.lab.experiment().problem.data)) {
    bench_.errand.cancel();
    adopt(experiment);
  } else {
    files_->checkThen(experiment, adopt);
  }
}

void Classroom::showLaboratory(bool shown) {
  inLaboratory_ = shown;
  // What is done in the laboratory is the user's own work, and worth a question before it is lost.
  if (shown) bench_.lab.document().setScratch(false);
  emit changed();
}

}  // namespace sarah::ui
