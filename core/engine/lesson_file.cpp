#include "core/engine/lesson_file.h"

#include <nlohmann/json.hpp>

#include "core/engine/experiment_file.h"
#include "core/support/text.h"

namespace sarah {
namespace {

namespace fs = std::filesystem;

/// A string, or a list of paragraphs.
std::string parseProse(const JsonNode& parent, const std::string& key, Index mostBytes) {
  const auto node = parent.find(key);
  if (!node) return "";
  if (node->isText()) return node->text(mostBytes);
  std::vector<std::string> paragraphs;
  for (const JsonNode& item : node->items(0, 100)) paragraphs.push_back(item.text(mostBytes));
  std::string text = joined(paragraphs, "\n\n");
  if (std::ssize(text) > mostBytes)
    node->fail(fmt::format("the limit here is {} bytes.", mostBytes));
  return text;
}

/// A path such as \\host\share would make Windows contact that host.
void refuseFarPath(const std::optional<JsonNode>& source, const std::string& rule) {
  if (!source) return;
  const std::string path = source->text();
  if (path.find_first_of("/\\") == 0 || toPath(path).has_root_name() ||
      path.find("://") != path.npos)
    source->fail(rule + " or a path relative to the lesson.");
}

void refuseFarFiles(const JsonNode& layer) {
  if (const auto problem = layer.find("problem")) {
    for (const char* key : {"data", "test_data"})
      refuseFarPath(problem->find(key), "a lesson's data must be inside it, a named data set,");
  }
  if (const auto methods = layer.find("methods")) {
    for (const JsonNode& method : methods->items(0, limits::kMethods))
      refuseFarPath(method.find("file"), "a lesson's script must be inside it,");
  }
}

JsonNode checkedLayer(const JsonNode& layer) {
  layer.allowKeys(kExperimentKeys);
  refuseFarFiles(layer);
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

}  // namespace

bool isLesson(const JsonNode& root) {
  return root.find("lesson").has_value();
}

Lesson parseLesson(const JsonNode& root, const fs::path& folder) {
  checkFormat(root);
  root.allowKeys({"format", "lesson", "files"});
  const EmbeddedFiles files = parseEmbeddedFiles(root);
  const JsonNode node = root.at("lesson");
  node.allowKeys({"title", "summary", "source", "main_step", "steps"});
  Lesson lesson{node.at("title").text(limits::kLabelBytes),
                parseProse(node, "summary", 2000),
                parseProse(node, "source", limits::kLabelBytes),
                {}};

  std::vector<JsonNode> layers;
  std::optional<JsonNode> paper;
  for (const JsonNode& item : node.at("steps").items(1, limits::kLessonSteps)) {
    item.allowKeys({"title", "text", "question", "answer", "controls", "experiment", "paper"});
    if (layers.empty() || item.find("experiment"))
      layers.push_back(checkedLayer(item.at("experiment")));
    if (const auto own = item.find("paper"))
      paper = own->isNull() ? std::nullopt : std::optional(checkedLayer(*own));
    LessonStep step{parseProse(item, "title", limits::kLabelBytes),
                    parseProse(item, "text", limits::kLessonTextBytes),
                    parseProse(item, "question", limits::kLessonTextBytes),
                    parseProse(item, "answer", limits::kLessonTextBytes),
                    {},
                    parseLayers(layers, files, folder),
                    {}};
    if (paper) {
      layers.push_back(*paper);
      step.paper = parseLayers(layers, files, folder);
      layers.pop_back();
    }
    if (const auto controls = item.find("controls")) {
      for (const JsonNode& control : controls->items(0, 12))
        step.controls.push_back(control.oneOf(availableControls(step.experiment)));
    }
    lesson.steps.push_back(std::move(step));
  }
  if (const auto main = node.find("main_step"))
    lesson.mainStep = static_cast<std::size_t>(main->whole(0, std::ssize(lesson.steps) - 1));
  return lesson;
}

std::string lessonText(const Lesson& lesson, const fs::path& folder) {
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
    Json json{{"title", step.title},       {"text", step.text},
              {"question", step.question}, {"answer", step.answer},
              {"controls", step.controls}, {"experiment", changesFrom(before, experiment)}};
    if (step.paper || hadPaper)
      json["paper"] = step.paper ? changesFrom(experiment, toJson(*step.paper)) : Json();
    hadPaper = step.paper.has_value();
    before = experiment;
    steps.push_back(std::move(json));
  }
  Json root{{"format", kFormat},
            {"lesson",
             {{"title", lesson.title},
              {"summary", lesson.summary},
              {"source", lesson.source},
              {"main_step", lesson.mainStep},
              {"steps", steps}}}};
  if (!files.empty()) root["files"] = files;
  return formatJson(root);
}

}  // namespace sarah
