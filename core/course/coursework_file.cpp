#include "core/course/coursework_file.h"

#include <nlohmann/json.hpp>

#include "core/course/activities_file.h"
#include "core/files/experiment_file.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"

namespace sarah {
namespace {

Attempt parseAttempt(const JsonNode& step, const std::string& key) {
  const auto node = step.find(key);
  if (!node) return {};
  node->allowKeys({"hints", "saw_solution", "solved"});
  return {node->at("hints").whole(0, limits::kHints), node->at("saw_solution").flag(),
          node->at("solved").flag()};
}

StepWork parseStepWork(const JsonNode& node) {
  node.allowKeys({"choice", "challenge", "settings", "exercise", "script", "passing_script",
                  "calculation", "number", "sketch", "other_scripts"});
  StepWork work{.challenge = parseAttempt(node, "challenge"),
                .settings = parseControlSettings(node, "settings"),
                .exercise = parseAttempt(node, "exercise"),
                .calculation = parseAttempt(node, "calculation"),
                .number = parseProse(node, "number", limits::kLabelBytes),
                .otherScripts =
                    parseTexts(node, "other_scripts", limits::kOtherScripts, limits::kScriptBytes)};
  if (const auto choice = node.find("choice"))
    work.choice = static_cast<std::size_t>(choice->whole(0, limits::kChoices - 1));
  if (const auto sketch = node.find("sketch"))
    work.sketch = sketch->numbers(kSketchKnots, kSketchKnots);
  if (const auto script = node.find("script")) work.script = script->text(limits::kScriptBytes);
  if (const auto script = node.find("passing_script"))
    work.passingScript = script->text(limits::kScriptBytes);
  return work;
}

Json stepWorkToJson(const StepWork& work) {
  Json json = Json::object();
  if (work.choice) json["choice"] = *work.choice;
  for (const auto& [key, attempt] :
       {std::pair("challenge", work.challenge), std::pair("exercise", work.exercise),
        std::pair("calculation", work.calculation)}) {
    if (attempt == Attempt()) continue;
    json[key] = {{"hints", attempt.hints},
                 {"saw_solution", attempt.sawSolution},
                 {"solved", attempt.solved}};
  }
  if (!work.settings.empty()) json["settings"] = work.settings;
  if (!work.number.empty()) json["number"] = work.number;
  if (!work.sketch.empty()) json["sketch"] = work.sketch;
  if (work.script) json["script"] = *work.script;
  if (work.passingScript) json["passing_script"] = *work.passingScript;
  if (!work.otherScripts.empty()) json["other_scripts"] = work.otherScripts;
  return json;
}

/// Calls `take` with each part of an object, and goes on past those that it refuses.
void takeEachPart(const JsonNode& node, const auto& take) {
  for (const std::string& key : node.isObject() ? node.keys() : std::vector<std::string>()) {
    try {
      take(key, node.at(key));
    } catch (const InputError&) {
      continue;
    }
  }
}

StepWork salvageStepWork(const JsonNode& node) {
  Json sound = Json::object();
  takeEachPart(node, [&](const std::string& key, const JsonNode& part) {
    parseStepWork(node.with({{key, part.json()}}));
    sound[key] = part.json();
  });
  return parseStepWork(node.with(sound));
}

}  // namespace

bool isCoursework(const JsonNode& root) {
  return root.find("coursework").has_value();
}

Coursework parseCoursework(const JsonNode& root) {
  checkFormat(root);
  if (!isCoursework(root)) root.fail("this is not a file of a student's answers.");
  root.allowKeys({"format", "coursework"});
  const JsonNode node = root.at("coursework");
  node.allowKeys({"name", "latest", "lessons"});
  Coursework coursework{.name = parseProse(node, "name", limits::kLabelBytes),
                        .latest = parseProse(node, "latest", 2 * limits::kLabelBytes)};
  const JsonNode lessons = node.at("lessons");
  for (const std::string& lesson : lessons.keys()) {
    const JsonNode steps = lessons.at(lesson);
    LessonWork& work = coursework.lessons[lesson];
    for (const std::string& step : steps.keys()) work[step] = parseStepWork(steps.at(step));
  }
  return coursework;
}

Coursework readCoursework(const std::filesystem::path& path) {
  return parseCoursework(JsonNode::parse(readSmallFile(path), pathText(path)));
}

Coursework salvageCoursework(const std::filesystem::path& path) {
  Coursework coursework;
  try {
    const JsonNode node = JsonNode::parse(readSmallFile(path), pathText(path)).at("coursework");
    takeEachPart(node.at("lessons"), [&](const std::string& lesson, const JsonNode& steps) {
      takeEachPart(steps, [&](const std::string& step, const JsonNode& work) {
        coursework.lessons[lesson][step] = salvageStepWork(work);
      });
    });
    coursework.name = parseProse(node, "name", limits::kLabelBytes);
    coursework.latest = parseProse(node, "latest", 2 * limits::kLabelBytes);
    return coursework;
  } catch (const InputError&) {
    return coursework;
  }
}

std::string courseworkText(const Coursework& coursework) {
  Json lessons = Json::object();
  for (const auto& [lesson, steps] : coursework.lessons) {
    lessons[lesson] = Json::object();
    for (const auto& [step, work] : steps) lessons[lesson][step] = stepWorkToJson(work);
  }
  return formatJson(
      {{"format", kFormat},
       {"coursework",
        {{"name", coursework.name}, {"latest", coursework.latest}, {"lessons", lessons}}}});
}

}  // namespace sarah
