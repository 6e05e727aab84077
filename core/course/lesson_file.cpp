#include "core/course/lesson_file.h"

#include <nlohmann/json.hpp>

#include "core/course/activities_file.h"
#include "core/course/coursework.h"
#include "core/course/lesson_prose.h"
#include "core/experiment/comparison.h"
#include "core/experiment/variations.h"
#include "core/files/embedded_names.h"
#include "core/files/experiment_file.h"
#include "core/support/text.h"

namespace sarah {
namespace {

namespace fs = std::filesystem;

/// A path such as \\host\share would make Windows contact that host.
void refuseFarPath(const std::optional<JsonNode>& source, const std::string& rule) {
  if (!source || source->isNull()) return;
  const std::string path = source->text();
  if (path.find_first_of("/\\") == 0 || toPath(path).has_root_name() ||
      path.find("://") != path.npos)
    source->fail(rule + " or a path relative to the lesson.");
}

void refuseFarFiles(const JsonNode& layer) {
  const auto within = [](const std::optional<JsonNode>& parent, const char* key) {
    return parent && parent->isObject() ? parent->find(key) : std::nullopt;
  };
  std::vector<JsonNode> problems;
  if (const auto compared = within(within(layer.find("studies"), "comparison"), "data"))
    problems = compared->items(0, limits::kComparedData);
  if (const auto problem = layer.find("problem")) problems.push_back(*problem);
  for (const JsonNode& problem : problems) {
    for (const char* key : {"data", "test_data"})
      refuseFarPath(problem.find(key), "a lesson's data must be inside it, a named data set,");
  }
  if (const auto methods = layer.find("methods")) {
    for (const JsonNode& method : methods->items(0, limits::kMethods))
      refuseFarPath(method.find("file"), "a lesson's script must be inside it,");
  }
}

JsonNode checkedLayer(const JsonNode& layer) {
  layer.allowKeys(kExperimentKeys);
  if (layer.hasLimits()) refuseFarFiles(layer);
  return layer;
}

/// The keys of `next` that differ from `before`, and null for those that it lacks.
Json changesFrom(const Json& before, const Json& next) {
  Json changes = Json::object();
  for (const std::string& key : kExperimentKeys) {
    if (before.value(key, Json()) != next.value(key, Json()))
      changes[key] = next.value(key, Json());
  }
  return changes;
}

GlossaryEntry parseGlossaryEntry(const JsonNode& node) {
  node.allowKeys({"term", "definition", "forms", "symbols"});
  return {node.at("term").text(limits::kLabelBytes),
          parseProse(node, "definition", limits::kLessonTextBytes),
          parseTexts(node, "forms", 20, limits::kLabelBytes),
          parseTexts(node, "symbols", 20, limits::kLabelBytes)};
}

/// All but the steps.
Lesson parseFrame(const JsonNode& node) {
  node.allowKeys({"title", "summary", "source", "main_step", "steps", "markup", "goal", "assumes",
                  "recap", "glossary", "macros", "closing", "id", "solutions"});
  Lesson lesson{.title = node.at("title").text(limits::kLabelBytes),
                .summary = parseProse(node, "summary", 2000),
                .source = parseProse(node, "source", limits::kLabelBytes),
                .goal = parseProse(node, "goal", limits::kLessonTextBytes),
                .recap = parseProse(node, "recap", limits::kLessonTextBytes)};
  if (const auto markup = node.find("markup"))
    lesson.usesTex = markup->oneOf({"plain", "tex"}) == "tex";
  if (const auto id = node.find("id")) lesson.id = id->text(limits::kLabelBytes);
  if (const auto solutions = node.find("solutions");
      solutions && solutions->oneOf({"included", "withheld"}) == "withheld")
    lesson.solutions = Solutions::Withheld;
  lesson.macros = parseProse(node, "macros", kMostMacroBytes);
  if (const auto closing = node.find("closing")) lesson.closing = parsePrediction(*closing);
  if (const auto assumes = node.find("assumes")) {
    for (const JsonNode& id : assumes->items(0, std::ssize(lessonIds())))
      lesson.assumes.push_back(id.oneOf(lessonIds()));
  }
  if (const auto glossary = node.find("glossary")) {
    for (const JsonNode& entry : glossary->items(0, limits::kGlossaryEntries))
      lesson.glossary.push_back(parseGlossaryEntry(entry));
  }
  return lesson;
}

/// All but the experiment on the paper's data.
LessonStep parseStep(const JsonNode& item, Experiment experiment) {
  const auto prose = [&](const char* key) {
    return parseProse(item, key, limits::kLessonTextBytes);
  };
  LessonStep step{.title = parseProse(item, "title", limits::kLabelBytes),
                  .text = prose("text"),
                  .question = prose("question"),
                  .answer = prose("answer"),
                  .experiment = std::move(experiment),
                  .key = prose("key"),
                  .formula = prose("formula"),
                  .why = prose("why")};
  if (const auto id = item.find("id")) step.id = id->text(2 * limits::kLabelBytes);
  if (const auto controls = item.find("controls")) {
    for (const JsonNode& control : controls->items(0, limits::kStepControls))
      step.controls.push_back(item.hasLimits() ? control.oneOf(availableControls(step.experiment))
                                               : control.text());
  }
  if (const auto ranges = item.find("ranges")) {
    ranges->allowKeys(sweepableControls(step.experiment));
    for (const std::string& id : ranges->keys()) {
      const std::vector<JsonNode> ends = ranges->at(id).items(2, 2);
      const double low = ends[0].number(1e-12, 1e12);
      step.ranges[id] = {low, ends[1].number(1.01 * low, 1e13)};
    }
  }
  if (const auto pause = item.find("pause_at")) step.pauseAt = pause->number(0, 1);
  if (const auto node = item.find("prediction")) step.prediction = parsePrediction(*node);
  if (const auto node = item.find("challenge")) step.challenge = parseChallenge(*node);
  if (const auto node = item.find("exercise")) step.exercise = parseExercise(*node);
  if (const auto node = item.find("calculation")) step.calculation = parseCalculation(*node);
  if (const auto node = item.find("sketch")) step.sketch = parseSketch(*node);
  return step;
}

void checkLastKey(const Lesson& lesson, const JsonNode& item) {
  const std::size_t last = lesson.steps.size() - 1;
  if (lesson.closing && stepKey(lesson, last) == kClosingKey)
    item.fail("its answers would be filed with the closing question's. Give it another id.");
  for (std::size_t k = 0; k < last; ++k) {
    // Titles alone can clash too, as "A #2" does with a second "A", but such files must still open.
    if ((lesson.steps[k].id || lesson.steps[last].id) &&
        stepKey(lesson, k) == stepKey(lesson, last)) {
      item.fail(fmt::format(
          "its answers would be filed with those of step {}, under {}. Give it another id.", k + 1,
          inQuotes(stepKey(lesson, k))));
    }
  }
}

/// All but the experiments.
Json stepToJson(const LessonStep& step) {
  Json json{{"title", step.title}};
  if (step.id) json["id"] = *step.id;
  json.update(withoutEmpty({{"text", step.text},
                            {"why", step.why},
                            {"key", step.key},
                            {"formula", step.formula},
                            {"question", step.question},
                            {"answer", step.answer},
                            {"controls", step.controls}}));
  // The editor may have given the step another experiment.
  for (const std::string& id : sweepableControls(step.experiment)) {
    if (step.ranges.contains(id))
      json["ranges"][id] = {step.ranges.at(id).low, step.ranges.at(id).high};
  }
  if (step.pauseAt != 1) json["pause_at"] = step.pauseAt;
  if (step.prediction) json["prediction"] = activityToJson(*step.prediction);
  if (step.challenge) json["challenge"] = activityToJson(*step.challenge);
  if (step.exercise) json["exercise"] = activityToJson(*step.exercise);
  if (step.calculation) json["calculation"] = activityToJson(*step.calculation);
  if (step.sketch) json["sketch"] = activityToJson(*step.sketch);
  return json;
}

Json frameToJson(const Lesson& lesson) {
  Json glossary = Json::array();
  for (const GlossaryEntry& entry : lesson.glossary) {
    glossary.push_back({{"term", entry.term}, {"definition", entry.definition}});
    glossary.back().update(withoutEmpty({{"forms", entry.forms}, {"symbols", entry.symbols}}));
  }
  Json json{{"title", lesson.title}};
  if (lesson.id) json["id"] = *lesson.id;
  if (lesson.solutions == Solutions::Withheld) json["solutions"] = "withheld";
  json.update(withoutEmpty({{"summary", lesson.summary},
                            {"source", lesson.source},
                            {"markup", lesson.usesTex ? "tex" : ""},
                            {"macros", lesson.macros},
                            {"goal", lesson.goal},
                            {"assumes", lesson.assumes},
                            {"recap", lesson.recap},
                            {"glossary", glossary},
                            {"main_step", lesson.mainStep}}));
  if (lesson.closing) json["closing"] = activityToJson(*lesson.closing);
  return json;
}

}  // namespace

bool namesBuiltInLesson(const std::string& argument) {
  const fs::path path = toPath(argument);
  std::error_code error;
  return !fs::is_regular_file(path, error) && !path.has_extension() && !path.has_parent_path();
}

bool isLesson(const JsonNode& root) {
  return root.find("lesson").has_value();
}

Lesson parseLessonDraft(const JsonNode& root, const fs::path& folder) {
  checkFormat(root);
  root.allowKeys({"format", "lesson", "files"});
  const EmbeddedFiles files = parseEmbeddedFiles(root);
  const JsonNode node = root.at("lesson");
  Lesson lesson = parseFrame(node);

  std::vector<JsonNode> layers;
  std::optional<JsonNode> paper;
  for (const JsonNode& item : node.at("steps").items(1, limits::kLessonSteps)) {
    item.allowKeys({"title", "text", "question", "answer", "controls", "experiment", "paper", "key",
                    "formula", "why", "pause_at", "prediction", "challenge", "exercise",
                    "calculation", "id", "sketch", "ranges"});
    if (layers.empty() || item.find("experiment"))
      layers.push_back(checkedLayer(item.at("experiment")));
    if (const auto own = item.find("paper"))
      paper = own->isNull() ? std::nullopt : std::optional(checkedLayer(*own));
    LessonStep step = parseStep(item, parseLayers(layers, files, folder));
    if (paper) {
      layers.push_back(*paper);
      step.paper = parseLayers(layers, files, folder);
      layers.pop_back();
    }
    lesson.steps.push_back(std::move(step));
    checkLastKey(lesson, item);
  }
  if (const auto main = node.find("main_step"))
    lesson.mainStep = static_cast<std::size_t>(main->whole(0, std::ssize(lesson.steps) - 1));
  return lesson;
}

Lesson parseLesson(const JsonNode& root, const fs::path& folder) {
  Lesson lesson = parseLessonDraft(root, folder);
  if (const auto macros = root.at("lesson").find("macros"))
    macros->within([&] { checkMacros(lesson.macros); });
  if (const auto closing = root.at("lesson").find("closing"))
    closing->within([&] { checkClosingQuestion(lesson); });
  const std::vector<JsonNode> items = root.at("lesson").at("steps").items(1, limits::kLessonSteps);
  for (std::size_t k = 0; k < items.size(); ++k)
    items[k].within([&] { checkActivities(lesson.steps[k], lesson.solutions); });
  return lesson;
}

Lesson readLessonDraft(const fs::path& path) {
  const JsonNode root = JsonNode::parse(readSmallFile(path), pathText(path));
  if (!isLesson(root)) refuse("{} is not a lesson.", pathText(path));
  return parseLessonDraft(root, fs::absolute(path).parent_path());
}

std::string lessonText(const Lesson& original, const fs::path& folder) {
  Lesson lesson = original;
  nameEmbeddedDataApart(experimentsOf(lesson));
  Json steps = Json::array();
  Json files = Json::object();
  Json before = Json::object();
  bool hadPaper = false;
  const auto toJson = [&](const Experiment& experiment) {
    Json json = experimentToJson(experiment, folder);
    files.update(json.value("files", Json::object()));
    return json;
  };
  for (const LessonStep& step : lesson.steps) {
    const Json experiment = toJson(step.experiment);
    Json json = stepToJson(step);
    json["experiment"] = changesFrom(before, experiment);
    if (step.paper || hadPaper)
      json["paper"] = step.paper ? changesFrom(experiment, toJson(*step.paper)) : Json();
    hadPaper = step.paper.has_value();
    before = experiment;
    steps.push_back(std::move(json));
  }
  Json root{{"format", kFormat}, {"lesson", frameToJson(lesson)}};
  root["lesson"]["steps"] = steps;
  if (!files.empty()) root["files"] = files;
  return formatJson(root);
}

}  // namespace sarah
