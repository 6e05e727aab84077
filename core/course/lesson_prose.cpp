#include "core/course/lesson_prose.h"

#include <fmt/format.h>
#include <algorithm>
#include <iterator>

#include "core/course/live_values.h"
#include "core/math/prose.h"
#include "core/math/tex.h"
#include "core/support/pictured.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void addProse(std::vector<std::string>& texts, const auto& activity) {
  texts.push_back(activity.task);
  texts.insert(texts.end(), activity.hints.begin(), activity.hints.end());
  texts.push_back(activity.explanation);
}

void addQuestionProse(std::vector<std::string>& texts, const Prediction& asked) {
  texts.push_back(asked.question);
  for (const PredictionChoice& choice : asked.choices)
    texts.insert(texts.end(), {choice.text, choice.reply});
  texts.push_back(asked.explanation);
}

/// A preamble is pasted with its comments.
std::string withoutComments(std::string tex) {
  for (std::size_t at = 0; at < tex.size(); at += tex[at] == '\\' ? 2 : 1) {
    if (tex[at] == '%') tex.erase(at, tex.find('\n', at) - at);
  }
  return tex;
}

void noteFault(std::vector<std::string>& faults, const std::string& context, const auto& check) {
  try {
    check();
  } catch (const InputError& error) {
    faults.push_back(context + error.what());
  }
}

void noteProseFaults(std::vector<std::string>& faults, const std::vector<std::string>& texts,
                     const Experiment& experiment, const TexMacros& macros) {
  for (const std::string& text : texts) {
    const std::string filled = withLiveValues(text, [&](std::string_view expression) {
      noteFault(faults, "", [&] { checkLiveValue(expression, experiment); });
      return "1";
    });
    std::ranges::move(formulaFaults(filled, macros), std::back_inserter(faults));
    for (const std::string& key : picturedLinks(text)) {
      if (!findPictured(key))
        faults.push_back(
            fmt::format("No picture has a part {}. {}", inQuotes(key), nearestPictured(key)));
    }
  }
}

}  // namespace

std::vector<std::string> picturedLinks(const std::string& text) {
  const std::string opener = fmt::format("]({}:", kPictureScheme);
  std::vector<std::string> keys;
  for (std::size_t at = text.find(opener); at != text.npos; at = text.find(opener, at)) {
    at += opener.size();
    keys.push_back(text.substr(at, std::min<std::size_t>(text.find(')', at) - at, 40)));
  }
  return keys;
}

std::vector<std::string> proseOf(const LessonStep& step) {
  std::vector<std::string> texts{step.text, step.why, step.key, step.question, step.answer};
  if (!step.formula.empty()) texts.push_back("$$" + step.formula + "$$");
  if (step.prediction) addQuestionProse(texts, *step.prediction);
  if (step.sketch) texts.insert(texts.end(), {step.sketch->task, step.sketch->explanation});
  if (step.challenge) {
    addProse(texts, *step.challenge);
    for (const Goal& goal : step.challenge->goals) texts.push_back(goal.text);
  }
  if (step.exercise) addProse(texts, *step.exercise);
  if (step.calculation) {
    addProse(texts, *step.calculation);
    for (const UsualMistake& mistake : step.calculation->mistakes) texts.push_back(mistake.reply);
  }
  std::erase(texts, "");
  return texts;
}

std::vector<std::string> proseAroundSteps(const Lesson& lesson) {
  std::vector<std::string> texts{lesson.goal, lesson.recap};
  if (lesson.closing) addQuestionProse(texts, *lesson.closing);
  for (const GlossaryEntry& entry : lesson.glossary) texts.push_back(entry.definition);
  std::erase(texts, "");
  return texts;
}

void checkMacros(const std::string& definitions) {
  TexMacros macros;
  const std::string others = takeDefinitions(withoutComments(definitions), macros);
  if (!trimmed(others).empty()) {
    refuse(R"({} is no definition. Use \newcommand or \DeclareMathOperator.)",
           inQuotes(trimmed(others)));
  }
}

TexMacros macrosOf(const Lesson& lesson) {
  TexMacros macros;
  // What cannot be read is reported where it stands.
  std::vector<std::string> passedOver;
  const auto take = [&](const std::string& tex) {
    noteFault(passedOver, "", [&] { takeDefinitions(tex, macros); });
  };
  const auto takeFrom = [&](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      for (const ProsePiece& piece : splitProse(text)) {
        if (piece.kind != ProsePiece::Kind::Text) take(piece.text);
      }
    }
  };
  takeFrom(proseAroundSteps(lesson));
  for (const LessonStep& step : lesson.steps) takeFrom(proseOf(step));
  take(withoutComments(lesson.macros));
  return macros;
}

std::vector<std::string> faultsOf(const Lesson& lesson, const LessonStep& step) {
  std::vector<std::string> faults;
  noteFault(faults, "", [&] { checkActivities(step, lesson.solutions); });
  if (lesson.usesTex) noteProseFaults(faults, proseOf(step), step.experiment, macrosOf(lesson));
  return faults;
}

std::vector<std::string> faultsAroundSteps(const Lesson& lesson) {
  std::vector<std::string> faults;
  noteFault(faults, "In the macros: ", [&] { checkMacros(lesson.macros); });
  noteFault(faults, "", [&] { checkClosingQuestion(lesson); });
  if (lesson.usesTex && !lesson.steps.empty()) {
    noteProseFaults(faults, proseAroundSteps(lesson), lesson.steps.back().experiment,
                    macrosOf(lesson));
  }
  return faults;
}

}  // namespace sarah
