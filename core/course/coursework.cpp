#include "core/course/coursework.h"

#include <fmt/format.h>

namespace sarah {
namespace {

std::string titleKey(const Lesson& lesson, std::size_t step) {
  const std::string& title = lesson.steps.at(step).title;
  const Index earlier =
      std::ranges::count(lesson.steps.begin(), lesson.steps.begin() + static_cast<Index>(step),
                         title, &LessonStep::title);
  return earlier == 0 ? title : fmt::format("{} #{}", title, earlier + 1);
}

}  // namespace

const LessonWork& Coursework::workOn(const std::string& lessonKey) const {
  static const LessonWork none;
  const auto found = lessons.find(lessonKey);
  return found != lessons.end() ? found->second : none;
}

std::string lessonKey(const Lesson& lesson) {
  const std::string id = builtInIdOf(lesson);
  return id.empty() ? "own:" + lesson.id.value_or(lesson.title) : id;
}

std::string stepKey(const Lesson& lesson, std::size_t step) {
  return lesson.steps.at(step).id.value_or(titleKey(lesson, step));
}

void changeKeepingKeys(Lesson& lesson, const std::function<void()>& change) {
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) lesson.steps[k].id = stepKey(lesson, k);
  change();
  // A step needs no id that its title gives it anyway, so an untouched lesson stays as it was.
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
    if (lesson.steps[k].id == titleKey(lesson, k)) lesson.steps[k].id.reset();
  }
}

bool isStepDone(const Lesson& lesson, std::size_t step, const LessonWork& work) {
  const auto found = work.find(stepKey(lesson, step));
  if (found == work.end()) return false;
  const LessonStep& asked = lesson.steps[step];
  const StepWork& done = found->second;
  // Without the answer, nobody here can tell whether a number is right.
  const bool hasNumber = done.calculation.solved ||
                         (lesson.solutions == Solutions::Withheld && readsAsNumber(done.number));
  return (!asked.prediction || done.choice) && (!asked.challenge || done.challenge.solved) &&
         (!asked.sketch || !done.sketch.empty()) && (!asked.exercise || done.exercise.solved) &&
         (!asked.calculation || hasNumber);
}

std::size_t doneStepCount(const Lesson& lesson, const LessonWork& work) {
  std::size_t count = 0;
  for (std::size_t step = 0; step < lesson.steps.size(); ++step)
    count += isStepDone(lesson, step, work) ? 1 : 0;
  return count;
}

std::size_t stepToResume(const Lesson& lesson, const LessonWork& work) {
  for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
    if (!isStepDone(lesson, step, work)) return step;
  }
  return 0;
}

std::optional<CoursePlace> placeToResume(const Coursework& coursework) {
  std::vector<std::string> ids = lessonIds();
  std::ranges::rotate(ids, std::ranges::find(ids, coursework.latest));
  for (const std::string& id : ids) {
    const Lesson& lesson = courseLesson(id);
    const LessonWork& work = coursework.workOn(id);
    if (doneStepCount(lesson, work) < lesson.steps.size())
      return CoursePlace{id, stepToResume(lesson, work)};
  }
  return std::nullopt;
}

}  // namespace sarah
