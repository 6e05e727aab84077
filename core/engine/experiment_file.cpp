#include "core/engine/experiment_file.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "core/data/limits.h"
#include "core/engine/lesson.h"
#include "core/engine/method_file.h"
#include "core/engine/problem_file.h"
#include "core/engine/studies_file.h"
#include "core/support/text.h"

namespace sarah {
namespace {

namespace fs = std::filesystem;

void useEmbedded(const std::optional<JsonNode>& name, const EmbeddedFiles& files,
                 std::string& source, SharedText& text) {
  if (!name || !files.contains(name->text())) return;
  source = name->text();
  text = files.at(source);
}

View parseView(const JsonNode& node) {
  node.allowKeys({"plots", "x_axis", "paths", "smoothing", "shaping", "projection"});
  View view;
  if (const auto list = node.find("plots")) {
    view.plots.clear();
    for (const JsonNode& item : list->items(0, kMeasureCount)) {
      const Measure measure =
          std::ranges::find(allMeasures(), item.oneOf(measureKeys()), &MeasureInfo::key)->measure;
      if (std::ranges::count(view.plots, measure) > 0) item.fail("this plot is listed twice.");
      view.plots.push_back(measure);
    }
  }
  if (const auto value = node.find("x_axis")) view.axis = value->choice<XAxis>(kXAxisKeys);
  if (const auto value = node.find("paths"))
    view.paths = value->choice<PathLayout>(kPathLayoutKeys);
  if (const auto value = node.find("smoothing")) view.smoothing = value->whole(1, 1000);
  if (const auto value = node.find("shaping")) view.shaping = value->flag();
  if (const auto value = node.find("projection")) {
    view.projection = true;
    if (value->isText()) value->oneOf({"principal"});
    for (const JsonNode& item : value->isText() ? std::vector<JsonNode>() : value->items(2, 2)) {
      view.coordinates.push_back(item.whole(1, limits::kFeatures));
    }
  }
  return view;
}

Json viewToJson(const View& view) {
  Json json{{"plots", Json::array()}};
  for (const Measure measure : view.plots) json["plots"].push_back(measureInfo(measure).key);
  json["x_axis"] = kXAxisKeys[static_cast<std::size_t>(view.axis)];
  json["paths"] = kPathLayoutKeys[static_cast<std::size_t>(view.paths)];
  if (view.smoothing != 1) json["smoothing"] = view.smoothing;
  if (view.shaping) json["shaping"] = true;
  if (view.projection)
    json["projection"] = view.coordinates.empty() ? Json("principal") : Json(view.coordinates);
  return json;
}

}  // namespace

FileKind fileKind(const fs::path& path) {
  std::string head(256, '\0');
  if (std::error_code error; fs::is_regular_file(path, error))
    std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
  if (head.starts_with("\x89PNG")) return FileKind::Image;
  // Past white space, any byte-order mark, and the zeros of UTF-16.
  const auto first =
      std::ranges::find_if(head, [](char byte) { return byte > ' ' && byte <= '~'; });
  const bool braced =
      first != head.end() && *first == '{' && std::all_of(head.begin(), first, [](char byte) {
        return std::string_view("\0\t\n\r \xEF\xBB\xBF\xFE\xFF", 10).find(byte) !=
               std::string_view::npos;
      });
  return braced || lowerCase(pathText(path.extension())) == ".json" ? FileKind::Document
                                                                    : FileKind::Data;
}

std::string readSmallFile(const fs::path& path) {
  std::error_code error;
  const std::string name = pathText(path);
  if (!fs::exists(path, error)) refuse("{}: there is no such file.", name);
  if (!fs::is_regular_file(path, error))
    refuse("{}: this is a folder or a device, not a file.", name);
  const auto size = static_cast<Index>(fs::file_size(path, error));
  if (size > limits::kExperimentBytes) {
    refuse("{}: the file is larger than the limit of {} MiB.", name,
           limits::kExperimentBytes >> 20);
  }
  std::string bytes(std::max<Index>(size, 0), '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), size)) {
    refuse("{}: the file cannot be read. Check its permissions.", name);
  }
  return bytes;
}

void checkFormat(const JsonNode& root) {
  const JsonNode format = root.at("format");
  if (format.number() > kFormat) {
    format.fail(
        fmt::format("format {} is newer than this program, which reads format {}. Update "
                    "SARAH Lab.",
                    format.number(), kFormat));
  }
  format.whole(1, kFormat);
}

Experiment readExperiment(const fs::path& path) {
  return parseExperiment(JsonNode::parse(readSmallFile(path), pathText(path)),
                         fs::absolute(path).parent_path());
}

EmbeddedFiles parseEmbeddedFiles(const JsonNode& root) {
  EmbeddedFiles files;
  if (const auto node = root.find("files")) {
    for (const std::string& name : node->keys())
      files[name] = SharedText(node->at(name).text(limits::kEmbeddedBytes));
  }
  return files;
}

Experiment parseExperiment(const JsonNode& root, const fs::path& folder) {
  checkFormat(root);
  std::vector<std::string> keys = kExperimentKeys;
  keys.insert(keys.end(), {"format", "files"});
  root.allowKeys(keys);
  return parseLayers({root}, parseEmbeddedFiles(root), folder);
}

Experiment parseLayers(const std::vector<JsonNode>& layers, const EmbeddedFiles& files,
                       const fs::path& folder) {
  const auto latest = [&](const std::string& key) -> const JsonNode& {
    const auto has = std::find_if(layers.rbegin(), layers.rend(), [&](const JsonNode& layer) {
      return layer.find(key).has_value();
    });
    return has != layers.rend() ? *has : layers.front();
  };
  const auto find = [&](const std::string& key) {
    const std::optional<JsonNode> value = latest(key).find(key);
    return value && value->isNull() ? std::nullopt : value;
  };
  Experiment experiment;
  const JsonNode problem = latest("problem").at("problem");
  experiment.problem = parseProblem(problem, folder);
  DataSpec& data = experiment.problem.data;
  useEmbedded(problem.find("data"), files, data.source, data.embedded);
  useEmbedded(problem.find("test_data"), files, data.testSource, data.embeddedTest);
  for (const JsonNode& item : latest("methods").at("methods").items(0, limits::kMethods)) {
    experiment.methods.push_back(
        parseMethod(item, static_cast<int>(experiment.methods.size()), folder));
  }
  if (const auto value = find("start")) {
    const auto& components = experiment.problem.components;
    const Index typed = experiment.problem.kind == ProblemKind::Formula ? 2 : 0;
    const Index d = components.empty() ? typed : std::ssize(components[0].centre);
    experiment.start = value->numbers(std::max<Index>(d, 1), d > 0 ? d : limits::kStartNumbers);
  }
  if (const auto value = find("seed")) experiment.seed = value->seed();
  if (const auto value = find("passes")) experiment.passes = value->number(1e-6, limits::kPasses);
  if (const auto value = find("view")) experiment.view = parseView(*value);
  if (const auto value = find("studies"))
    experiment.studies = parseStudies(*value, experiment.methods);
  return experiment;
}

Json experimentToJson(const Experiment& experiment, const fs::path& folder) {
  Json json{{"format", kFormat}, {"problem", problemToJson(experiment.problem, folder)}};
  if (!experiment.start.empty()) json["start"] = experiment.start;
  json["seed"] = experiment.seed;
  json["passes"] = quantityToJson(Quantity(experiment.passes));
  json["methods"] = Json::array();
  for (Index k = 0; k < std::ssize(experiment.methods); ++k) {
    json["methods"].push_back(methodToJson(experiment.methods[k], k, folder));
  }
  if (experiment.view != View()) json["view"] = viewToJson(experiment.view);
  if (experiment.studies != Studies()) json["studies"] = studiesToJson(experiment.studies);
  const DataSpec& data = experiment.problem.data;
  if (data.embedded) json["files"][data.source] = data.embedded.view();
  if (data.embeddedTest) json["files"][data.testSource] = data.embeddedTest.view();
  return json;
}

std::string experimentText(const Experiment& experiment, const fs::path& folder) {
  return formatJson(experimentToJson(experiment, folder));
}

}  // namespace sarah
