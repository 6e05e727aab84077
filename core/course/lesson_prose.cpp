#include "core/course/lesson_prose.h"

#include "core/course/live_values.h"
#include "core/math/prose.h"
#include "core/math/tex.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void addProse(std::vector<std::string>& texts, const auto& activity) {
  texts.push_back(activity.task);
  texts.insert(texts.end(), activity.hints.begin(), activity.hints.end());
  texts.push_back(activity.explanation);
}

void noteFault(std::vector<std::string>& faults, const std::string& context, const auto& check) {
  try {
    check();
  } catch (const InputError& error) {
    faults.push_back(context + error.what());
  }
}

void noteProseFaults(std::vector<std::string>& faults, const std::vector<std::string>& texts,
                     const Experiment& experiment) {
  for (const std::string& text : texts) {
    const std::string filled = withLiveValues(text, [&](std::string_view expression) {
      noteFault(faults, "", [&] { checkLiveValue(expression, experiment); });
      return "1";
    });
    for (const ProsePiece& piece : splitProse(filled)) {
      if (piece.kind != ProsePiece::Kind::Text)
        noteFault(faults, "In " + inQuotes(piece.text) + ": ", [&] { parseTex(piece.text); });
    }
  }
}

}  // namespace

std::vector<std::string> proseOf(const LessonStep& step) {
  std::vector<std::string> texts{step.text, step.why, step.key, step.question, step.answer};
  if (!step.formula.empty()) texts.push_back("$$" + step.formula + "$$");
  if (step.prediction) {
    texts.push_back(step.prediction->question);
    for (const PredictionChoice& choice : step.prediction->choices)
      texts.insert(texts.end(), {choice.text, choice.reply});
    texts.push_back(step.prediction->explanation);
  }
  if (step.challenge) {
    addProse(texts, *step.challenge);
    for (const Goal& goal : step.challenge->goals) texts.push_back(goal.text);
  }
  if (step.exercise) addProse(texts, *step.exercise);
  std::erase(texts, "");
  return texts;
}

std::vector<std::string> proseAroundSteps(const Lesson& lesson) {
  std::vector<std::string> texts{lesson.goal, lesson.recap};
  for (const GlossaryEntry& entry : lesson.glossary) texts.push_back(entry.definition);
  std::erase(texts, "");
  return texts;
}

std::vector<std::string> faultsOf(const Lesson& lesson, const LessonStep& step) {
  std::vector<std::string> faults;
  noteFault(faults, "", [&] { checkActivities(step); });
  if (lesson.usesTex) noteProseFaults(faults, proseOf(step), step.experiment);
  return faults;
}

std::vector<std::string> faultsAroundSteps(const Lesson& lesson) {
  std::vector<std::string> faults;
  if (lesson.usesTex && !lesson.steps.empty())
    noteProseFaults(faults, proseAroundSteps(lesson), lesson.steps.back().experiment);
  return faults;
}

}  // namespace sarah
