#include "core/files/experiment_file.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "core/experiment/comparison.h"
#include "core/experiment/control_json.h"
#include "core/experiment/pins.h"
#include "core/files/comparison_file.h"
#include "core/files/embedded_names.h"
#include "core/files/method_file.h"
#include "core/files/problem_file.h"
#include "core/files/studies_file.h"
#include "core/files/view_file.h"
#include "core/support/resources.h"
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

ProblemSpec parseProblemWithFiles(const JsonNode& node, const EmbeddedFiles& files,
                                  const fs::path& folder) {
  ProblemSpec problem = parseProblem(node, folder);
  useEmbedded(node.find("data"), files, problem.data.source, problem.data.embedded);
  useEmbedded(node.find("test_data"), files, problem.data.testSource, problem.data.embeddedTest);
  return problem;
}

void writeEmbedded(const DataSpec& data, Json& root) {
  if (data.embedded) root["files"][data.source] = data.embedded.view();
  if (data.embeddedTest) root["files"][data.testSource] = data.embeddedTest.view();
}

std::vector<double> parseStart(const JsonNode& node, const ProblemSpec& problem) {
  const Index typed = problem.kind == ProblemKind::Formula ? 2 : 0;
  const Index d = problem.components.empty() ? typed : std::ssize(problem.components[0].centre);
  return node.numbers(std::max<Index>(d, 1), d > 0 ? d : limits::kStartNumbers);
}

/// Before the problem is read, so that a pin can never make the program look at another file.
void refuseOtherData(const JsonNode& pinned, const JsonNode& own) {
  for (const char* key : {"kind", "data", "test_data"}) {
    const auto text = [key](const JsonNode& problem) {
      const std::optional<JsonNode> value = problem.find(key);
      return value ? value->text() : "";
    };
    if (text(pinned) != text(own))
      pinned.fail(fmt::format("a pin's \"{}\" must be the same as the experiment's.", key));
  }
}

Pin parsePin(const JsonNode& node, const JsonNode& ownProblem, const Experiment& experiment,
             const fs::path& folder) {
  node.allowKeys({"label", "problem", "methods", "start", "seed", "passes", "seeds"});
  Pin pin = pinOf(experiment);
  if (const auto value = node.find("label")) pin.label = value->text(limits::kLabelBytes);
  if (const auto value = node.find("problem")) {
    refuseOtherData(*value, ownProblem);
    pin.problem = withoutFiles(parseProblem(*value, folder));
  }
  for (const JsonNode& method : node.at("methods").items(1, limits::kMethods)) {
    if (const auto file = method.find("file"))
      file->fail("a pinned script must not change, so give its text as \"source\".");
  }
  pin.methods = parseMethods(node.at("methods"), folder);
  if (const auto value = node.find("start"))
    pin.start = value->isNull() ? std::vector<double>() : parseStart(*value, pin.problem);
  if (const auto value = node.find("seed")) pin.seed = value->seed();
  if (const auto value = node.find("passes")) pin.passes = parseNumberFor(*value, "passes");
  if (const auto value = node.find("seeds")) pin.seeds = parseCountFor(*value, "seeds");
  return pin;
}

/// What the pin shares with the experiment is left out.
Json pinToJson(const Pin& pin, const Experiment& experiment, const fs::path& folder) {
  const Pin own = pinOf(experiment);
  Json json = Json::object();
  if (!pin.label.empty()) json["label"] = pin.label;
  if (pin.problem != own.problem)
    json["problem"] = problemToJson(pinnedExperiment(experiment, pin).problem, folder);
  if (pin.start != own.start) json["start"] = pin.start.empty() ? Json() : Json(pin.start);
  if (pin.seed != own.seed) json["seed"] = pin.seed;
  if (pin.passes != own.passes) json["passes"] = quantityToJson(Quantity(pin.passes));
  if (pin.seeds != own.seeds) json["seeds"] = pin.seeds;
  json["methods"] = methodsToJson(pin.methods, folder);
  return json;
}

/// A lock may have outlived its parameter, when a script was edited or a method removed.
Studies withoutStaleLocks(const Experiment& experiment) {
  Studies studies = experiment.studies;
  const std::vector<std::string> ids = lockableIds(experiment.methods);
  if (studies.comparison)
    std::erase_if(studies.comparison->locked,
                  [&](const std::string& id) { return std::ranges::count(ids, id) == 0; });
  return studies;
}

void parseLinks(const JsonNode& node, Experiment& experiment) {
  for (const std::string& key : node.keys()) {
    for (const JsonNode& item : node.at(key).items(1, limits::kMethods)) {
      if (experiment.methods.empty()) item.fail("there is no method to link.");
      MethodEntry& entry = experiment.methods[item.whole(0, std::ssize(experiment.methods) - 1)];
      if (std::ranges::count(numericKeys(entry.spec), key) == 0)
        item.fail(fmt::format("this method has no number {} to link.", inQuotes(key)));
      entry.linked.insert(key);
    }
  }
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

std::optional<Experiment> readPaperGrid(const std::string& id) {
  const std::optional<std::string_view> text = embeddedResource("grids/" + id + ".json");
  if (!text) return std::nullopt;
  return parseExperiment(JsonNode::parse(*text, id), {});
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
  experiment.problem = parseProblemWithFiles(problem, files, folder);
  experiment.methods = parseMethods(latest("methods").at("methods"), folder);
  if (const auto value = find("links")) parseLinks(*value, experiment);
  if (const auto value = find("start")) experiment.start = parseStart(*value, experiment.problem);
  if (const auto value = find("seed")) experiment.seed = value->seed();
  if (const auto value = find("passes")) experiment.passes = parseNumberFor(*value, "passes");
  if (const auto value = find("view")) experiment.view = parseView(*value);
  if (const auto value = find("studies"))
    experiment.studies = parseStudies(*value, experiment.methods);
  if (auto& study = experiment.studies.comparison) {
    const std::optional<JsonNode> list =
        latest("studies").at("studies").at("comparison").find("data");
    for (const JsonNode& entry :
         list ? list->items(0, limits::kComparedData) : std::vector<JsonNode>()) {
      study->data.push_back(
          parseComparedData(entry, experiment.problem,
                            parseProblemWithFiles(comparedProblem(entry, problem), files, folder)));
    }
  }
  if (const auto list = find("pins")) {
    for (const JsonNode& item : list->items(0, limits::kPins))
      experiment.pins.push_back(parsePin(item, problem, experiment, folder));
  }
  return experiment;
}

Json experimentToJson(const Experiment& original, const fs::path& folder) {
  Experiment experiment = original;
  nameEmbeddedDataApart({&experiment});
  Json json{{"format", kFormat}, {"problem", problemToJson(experiment.problem, folder)}};
  if (!experiment.start.empty()) json["start"] = experiment.start;
  json["seed"] = experiment.seed;
  json["passes"] = quantityToJson(Quantity(experiment.passes));
  json["methods"] = methodsToJson(experiment.methods, folder);
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    for (const std::string& key : experiment.methods[k].linked) json["links"][key].push_back(k);
  }
  if (experiment.view != View()) json["view"] = viewToJson(experiment.view);
  if (experiment.studies != Studies())
    json["studies"] = studiesToJson(withoutStaleLocks(experiment));
  for (const Pin& pin : experiment.pins) json["pins"].push_back(pinToJson(pin, experiment, folder));
  writeEmbedded(experiment.problem.data, json);
  const ComparisonStudy comparison = experiment.studies.comparison.value_or(ComparisonStudy());
  for (const ComparedData& data : comparison.data) {
    json["studies"]["comparison"]["data"].push_back(
        comparedDataToJson(data, experiment.problem, folder));
    writeEmbedded(data.values.data, json);
  }
  return json;
}

std::string experimentText(const Experiment& experiment, const fs::path& folder) {
  return formatJson(experimentToJson(experiment, folder));
}

}  // namespace sarah
