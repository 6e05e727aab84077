#include "core/course/class_summary.h"

#include <algorithm>

#include "core/support/text.h"

namespace sarah {
namespace {

/// Two students who make one mistake seldom make it on the same line.
std::string withoutLineNumbers(std::string text) {
  for (const auto& [word, instead] :
       {std::pair("Line ", "It"), std::pair(" at line ", ""), std::pair("line ", "a line")}) {
    const std::size_t length = std::string_view(word).size();
    for (std::size_t at = text.find(word); at != text.npos; at = text.find(word, at + 1)) {
      const std::size_t end =
          std::min(text.find_first_not_of("0123456789", at + length), text.size());
      if (end > at + length) text.replace(at, end - at, instead);
    }
  }
  return text;
}

void countIn(TaskSummary& summary, const Mark& mark, std::size_t student) {
  summary.attempted += mark.attempted ? 1 : 0;
  summary.right += mark.right ? 1 : 0;
  if (mark.work.choice && *mark.work.choice < summary.votes.size())
    ++summary.votes[*mark.work.choice];
  if (mark.fault.text.empty()) return;
  const std::string text = withoutLineNumbers(mark.fault.text);
  auto same = std::ranges::find(summary.faults, text, &CommonFault::text);
  if (same == summary.faults.end()) same = summary.faults.insert(same, {text});
  same->students.push_back(student);
}

}  // namespace

std::vector<Mark> allMarksOf(const Grade& grade) {
  std::vector<Mark> marks = grade.marks;
  if (grade.closing) marks.push_back(*grade.closing);
  return marks;
}

const Prediction* questionOf(const Lesson& lesson, const Mark& task) {
  if (task.kind == TaskKind::Closing) return &lesson.closing.value();
  return task.kind == TaskKind::Prediction ? &lesson.steps[task.step].prediction.value() : nullptr;
}

std::vector<TaskSummary> summariseClass(const Lesson& lesson,
                                        const std::vector<GradedFile>& files) {
  std::vector<TaskSummary> tasks;
  for (const Mark& task : allMarksOf(gradeLesson(lesson, {}))) {
    tasks.push_back({task});
    if (const Prediction* asked = questionOf(lesson, task))
      tasks.back().votes.resize(asked->choices.size());
  }
  for (std::size_t student = 0; student < files.size(); ++student) {
    const std::vector<Mark> marks = allMarksOf(files[student].grade);
    for (std::size_t k = 0; k < marks.size(); ++k) countIn(tasks[k], marks[k], student);
  }
  for (TaskSummary& task : tasks) {
    std::ranges::stable_sort(task.faults, std::greater(),
                             [](const CommonFault& fault) { return fault.students.size(); });
  }
  return tasks;
}

}  // namespace sarah
