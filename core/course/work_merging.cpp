#include "core/course/work_merging.h"

#include <algorithm>

namespace sarah {
namespace {

void mergeAttempt(const Attempt& before, const Attempt& after, Attempt& present) {
  if (after.hints != before.hints) present.hints = std::max(present.hints, after.hints);
  // A solution that is seen after one's own was found does not count.
  present.sawSolution |= after.sawSolution && !before.sawSolution && !present.solved;
  present.solved |= after.solved && !before.solved;
}

/// For a task's answer, which is the one that last solved it, or until then the last try.
template <class Answer>
void mergeTask(const StepWork& before, const StepWork& after, StepWork& present,
               Attempt StepWork::*attempt, Answer StepWork::*answer) {
  const bool solves = (after.*attempt).solved;
  const bool isNews = after.*answer != before.*answer || solves != (before.*attempt).solved;
  if (isNews && (solves || !(present.*attempt).solved)) present.*answer = after.*answer;
  mergeAttempt(before.*attempt, after.*attempt, present.*attempt);
}

void keepAside(const std::string& script, StepWork& work) {
  std::vector<std::string>& others = work.otherScripts;
  if (script == work.script || std::ranges::count(others, script) > 0) return;
  if (std::ssize(others) == limits::kOtherScripts) others.erase(others.begin());
  others.push_back(script);
}

void mergeScripts(const StepWork& before, const StepWork& after, StepWork& present) {
  if (after.script != before.script) {
    const std::optional<std::string> replaced = std::exchange(present.script, after.script);
    // The text that was edited lives on in its edit.
    std::erase_if(present.otherScripts, [&](const std::string& other) {
      return other == before.script || other == after.script;
    });
    if (replaced && replaced != before.script) keepAside(*replaced, present);
  }
  for (const std::string& other : after.otherScripts) {
    if (std::ranges::count(before.otherScripts, other) == 0) keepAside(other, present);
  }
  if (after.passingScript && after.passingScript != before.passingScript)
    present.passingScript = after.passingScript;
}

}  // namespace

void mergeChange(const StepWork& before, const StepWork& after, StepWork& present) {
  if (!present.choice && after.choice != before.choice) present.choice = after.choice;
  if (present.sketch.empty() && after.sketch != before.sketch) present.sketch = after.sketch;
  mergeTask(before, after, present, &StepWork::challenge, &StepWork::settings);
  mergeTask(before, after, present, &StepWork::calculation, &StepWork::number);
  mergeAttempt(before.exercise, after.exercise, present.exercise);
  mergeScripts(before, after, present);
}

void mergeCoursework(const Coursework& other, Coursework& present) {
  if (present.name.empty()) present.name = other.name;
  if (present.latest.empty()) present.latest = other.latest;
  for (const auto& [lesson, steps] : other.lessons) {
    for (const auto& [step, work] : steps) mergeChange({}, work, present.lessons[lesson][step]);
  }
}

}  // namespace sarah
