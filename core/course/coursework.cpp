#include "core/course/coursework.h"

#include <fmt/format.h>

namespace sarah {

const LessonWork& Coursework::workOn(const std::string& lessonKey) const {
  static const LessonWork none;
  const auto found = lessons.find(lessonKey);
  return found != lessons.end() ? found->second : none;
}

std::string lessonKey(const Lesson& lesson) {
  const std::string id = builtInIdOf(lesson);
  return id.empty() ? "own:" + lesson.title : id;
}

std::string stepKey(const Lesson& lesson, std::size_t step) {
  const std::string& title = lesson.steps.at(step).title;
  const Index earlier =
      std::ranges::count(lesson.steps.begin(), lesson.steps.begin() + static_cast<Index>(step),
                         title, &LessonStep::title);
  return earlier == 0 ? title : fmt::format("{} #{}", title, earlier + 1);
}

bool isStepDone(const Lesson& lesson, std::size_t step, const LessonWork& work) {
  const auto found = work.find(stepKey(lesson, step));
  if (found == work.end()) return false;
  const LessonStep& asked = lesson.steps[step];
  const StepWork& done = found->second;
  return (!asked.prediction || done.choice) && (!asked.challenge || done.challenge.solved) &&
         (!asked.exercise || done.exercise.solved);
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
