#include "core/files/problem_file.h"

#include <nlohmann/json.hpp>

#include "core/data/catalogue.h"
#include "core/data/limits.h"
#include "core/experiment/control_json.h"
#include "core/problems/formula_presets.h"
#include "core/support/text.h"

namespace sarah {
namespace {

namespace fs = std::filesystem;

/// A file beside the experiment wins over a data set of the same name.
std::string parseSource(const JsonNode& node, const fs::path& folder) {
  std::string text = node.text();
  if (text.empty()) node.fail("give a file's path or a data set's name.");
  std::error_code error;
  const fs::path path = folder / toPath(text);
  const bool beside = !folder.empty() && fs::is_regular_file(path, error);
  if (findNamedData(text) != nullptr && !beside) return text;
  return pathText(fs::weakly_canonical(fs::absolute(path, error), error));
}

std::string sourceText(const std::string& source, const fs::path& folder) {
  if (findNamedData(source) != nullptr) return source;
  const std::string text = writtenPath(source, folder);
  return findNamedData(text) != nullptr ? "./" + text : text;
}

GeneratorSpec parseGenerator(const JsonNode& node) {
  Experiment read{.problem = {.data = {.generator = GeneratorSpec()}}};
  parseControlGroup(node, "generate", read);
  const GeneratorSpec& spec = read.problem.data.generator.value();
  // Its control cuts it down to d in silence, but a file's author must be told.
  if (const auto value = node.find("nonzeros")) value->whole(0, spec.features);
  return spec;
}

/// Labels and column numbers may be written with or without quotes.
std::string parseName(const JsonNode& node) {
  return node.isNumber() ? fmt::format("{}", node.number()) : node.text();
}

ImportChoices parseImport(const JsonNode& node) {
  node.allowKeys({"label", "delimiter", "decimal", "header", "columns", "missing", "missing_label",
                  "sheet", "header_line", "last_line", "missing_codes", "test_rows"});
  ImportChoices choices;
  if (const auto value = node.find("label")) choices.label = parseName(*value);
  if (const auto value = node.find("delimiter")) choices.delimiter = value->oneOf(kDelimiterKeys);
  if (const auto value = node.find("decimal")) choices.decimal = value->oneOf(kDecimalKeys);
  if (const auto value = node.find("header")) choices.header = value->flag();
  if (const auto value = node.find("missing")) {
    choices.missing = value->choice<MissingFeature>(kMissingFeatureKeys);
  }
  if (const auto value = node.find("missing_label")) choices.missingLabel = parseName(*value);
  if (const auto value = node.find("sheet")) choices.sheet = parseName(*value);
  if (const auto value = node.find("header_line"))
    choices.headerLine = value->whole(1, limits::kLines);
  if (const auto value = node.find("last_line")) choices.lastLine = value->whole(1, limits::kLines);
  if (const auto value = node.find("test_rows")) choices.testRows = value->text();
  if (const auto list = node.find("missing_codes")) {
    for (const JsonNode& item : list->items(0, limits::kColumns))
      choices.missingCodes.push_back(parseName(item));
  }
  if (const auto columns = node.find("columns")) {
    for (const std::string& name : columns->keys()) {
      choices.columns[name] = columns->at(name).choice<ColumnRole>(kColumnRoleKeys);
    }
  }
  return choices;
}

Json importToJson(const ImportChoices& choices) {
  Json json = Json::object();
  if (!choices.sheet.empty()) json["sheet"] = choices.sheet;
  if (!choices.label.empty()) json["label"] = choices.label;
  if (!choices.delimiter.empty()) json["delimiter"] = choices.delimiter;
  if (!choices.decimal.empty()) json["decimal"] = choices.decimal;
  if (choices.header) json["header"] = *choices.header;
  if (choices.headerLine > 0) json["header_line"] = choices.headerLine;
  if (choices.lastLine > 0) json["last_line"] = choices.lastLine;
  if (!choices.testRows.empty()) json["test_rows"] = choices.testRows;
  if (!choices.missingCodes.empty()) json["missing_codes"] = choices.missingCodes;
  if (choices.missing != MissingFeature::Mean) {
    json["missing"] = keyOf(choices.missing, kMissingFeatureKeys);
  }
  if (!choices.missingLabel.empty()) json["missing_label"] = choices.missingLabel;
  for (const auto& [name, role] : choices.columns) {
    json["columns"][name] = keyOf(role, kColumnRoleKeys);
  }
  return json;
}

DataSpec parseData(const JsonNode& node, const fs::path& folder) {
  DataSpec spec;
  if (const auto generator = node.find("generate")) {
    if (node.find("data") || node.find("test_data")) {
      generator->fail("generated data takes no \"data\" or \"test_data\". Use \"test_fraction\".");
    }
    spec.generator = parseGenerator(*generator);
  } else {
    spec.source = parseSource(node.at("data"), folder);
  }
  if (const auto value = node.find("test_data")) spec.testSource = parseSource(*value, folder);
  if (const auto value = node.find("test_fraction")) {
    if (!spec.testSource.empty()) value->fail("give \"test_data\" or \"test_fraction\", not both.");
    spec.testFraction = parseNumberFor(*value, "test_fraction");
  }
  if (const auto value = node.find("split_seed")) spec.splitSeed = value->seed();
  if (const auto value = node.find("scale")) spec.scaling = value->choice<Scaling>(kScalingKeys);
  if (const auto value = node.find("keep_indicators")) spec.keepIndicators = value->flag();
  if (const auto value = node.find("intercept")) spec.intercept = value->flag();
  if (const auto value = node.find("import")) spec.import = parseImport(*value);
  return spec;
}

void writeData(const DataSpec& spec, const fs::path& folder, Json& json) {
  if (spec.generator) {
    json["generate"] = controlGroupToJson("generate", {.problem = {.data = spec}});
  } else {
    json["data"] = spec.embedded ? spec.source : sourceText(spec.source, folder);
  }
  if (!spec.testSource.empty()) {
    json["test_data"] = spec.embeddedTest ? spec.testSource : sourceText(spec.testSource, folder);
  } else if (spec.testFraction > 0) {
    json["test_fraction"] = spec.testFraction;
  }
  if (spec.splitSeed != 1) json["split_seed"] = spec.splitSeed;
  if (spec.scaling != Scaling::None) json["scale"] = keyOf(spec.scaling, kScalingKeys);
  if (spec.keepIndicators) json["keep_indicators"] = true;
  if (spec.intercept) json["intercept"] = true;
  if (spec.import != ImportChoices()) json["import"] = importToJson(spec.import);
}

std::vector<QuadraticComponent> parseComponents(const JsonNode& node) {
  std::vector<QuadraticComponent> components;
  for (const JsonNode& item : node.items(1, limits::kComponents)) {
    item.allowKeys({"hessian", "centre"});
    const Index known = components.empty() ? 0 : std::ssize(components[0].centre);
    QuadraticComponent component;
    component.centre = item.at("centre").numbers(std::max<Index>(known, 1),
                                                 known > 0 ? known : limits::kQuadraticVariables);
    const Index d = std::ssize(component.centre);
    for (const JsonNode& row : item.at("hessian").items(d, d)) {
      component.hessian.push_back(row.numbers(d, d));
    }
    components.push_back(std::move(component));
  }
  return components;
}

void parseFormulas(const JsonNode& node, ProblemSpec& spec) {
  for (const JsonNode& item : node.at("components").items(1, limits::kFormulas)) {
    spec.formulas.push_back(item.text(limits::kFormulaBytes));
    item.within([&] { checkFormula(spec.formulas.back()); });
  }
  if (const auto region = node.find("region")) {
    const std::vector<double> ends = region->numbers(4, 4);
    spec.region = region->within([&] { return regionFrom(ends); });
  }
}

Quantity parseWeight(const JsonNode& node) {
  const Quantity weight = node.quantity();
  if (weight.factor() < 0) node.fail("it cannot be negative. The nearest valid value is 0.");
  if (!weight.tryResolve({.n = 1})) node.fail("a regulariser may depend on n alone, as in 1/n.");
  return weight;
}

}  // namespace

std::vector<std::string> problemKeys(ProblemKind kind) {
  if (kind == ProblemKind::Quadratics) return {"kind", "components", "disagreement", "l2", "l1"};
  if (kind == ProblemKind::Formula) return {"kind", "components", "region", "l2", "l1"};
  std::vector<std::string> keys{"kind",          "data",       "generate", "test_data",
                                "test_fraction", "split_seed", "scale",    "keep_indicators",
                                "intercept",     "import",     "l2",       "l1"};
  if (kindInfo(kind).takesPositive) keys.emplace_back("positive");
  if (kind == ProblemKind::Network) keys.emplace_back("hidden");
  if (kind == ProblemKind::Squares) keys.emplace_back("centre_targets");
  return keys;
}

std::string writtenPath(const std::string& absolute, const fs::path& folder) {
  if (folder.is_absolute() && folder == folder.root_path()) return absolute;
  std::error_code error;
  const fs::path path = toPath(absolute);
  return pathText(folder.empty() ? path.filename() : fs::proximate(path, folder, error));
}

ProblemSpec parseProblem(const JsonNode& node, const fs::path& folder) {
  std::vector<std::string> kinds;
  for (const ProblemKindInfo& info : problemKinds()) kinds.push_back(info.id);
  ProblemSpec spec;
  spec.kind = node.at("kind").choice<ProblemKind>(kinds);
  node.allowKeys(problemKeys(spec.kind));
  if (kindInfo(spec.kind).usesData) spec.data = parseData(node, folder);
  if (spec.kind == ProblemKind::Quadratics)
    spec.components = parseComponents(node.at("components"));
  if (spec.kind == ProblemKind::Formula) parseFormulas(node, spec);
  if (const auto value = node.find("l2")) spec.l2 = parseWeight(*value);
  if (const auto value = node.find("l1")) spec.l1 = parseWeight(*value);
  if (const auto value = node.find("disagreement"))
    spec.disagreement = parseNumberFor(*value, "disagreement");
  if (const auto value = node.find("centre_targets")) spec.centreTargets = value->flag();
  if (const auto list = node.find("positive")) {
    for (const JsonNode& item : list->items(1, limits::kClasses)) {
      spec.positive.push_back(parseName(item));
    }
  }
  if (const auto list = node.find("hidden")) {
    spec.hidden.clear();
    for (const JsonNode& item : list->items(0, limits::kHiddenLayers))
      spec.hidden.push_back(item.whole(1, limits::kHiddenWidth));
  }
  return spec;
}

Json problemToJson(const ProblemSpec& problem, const fs::path& folder) {
  Json json{{"kind", kindInfo(problem.kind).id}};
  if (kindInfo(problem.kind).usesData) writeData(problem.data, folder, json);
  if (problem.kind == ProblemKind::Quadratics) {
    for (const QuadraticComponent& component : problem.components) {
      json["components"].push_back({{"hessian", component.hessian}, {"centre", component.centre}});
    }
    if (problem.disagreement != 1) json["disagreement"] = problem.disagreement;
  }
  if (problem.kind == ProblemKind::Formula) {
    json["components"] = problem.formulas;
    json["region"] = {problem.region.x.low, problem.region.x.high, problem.region.y.low,
                      problem.region.y.high};
  }
  if (kindInfo(problem.kind).takesPositive && !problem.positive.empty())
    json["positive"] = problem.positive;
  if (problem.kind == ProblemKind::Squares && problem.centreTargets) json["centre_targets"] = true;
  if (problem.kind == ProblemKind::Network) json["hidden"] = problem.hidden;
  if (problem.l2 != Quantity()) json["l2"] = quantityToJson(problem.l2);
  if (problem.l1 != Quantity()) json["l1"] = quantityToJson(problem.l1);
  return json;
}

}  // namespace sarah
