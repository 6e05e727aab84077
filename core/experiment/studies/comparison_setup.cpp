#include <nlohmann/json.hpp>

#include "core/experiment/comparison.h"
#include "core/experiment/control_json.h"
#include "core/experiment/control_values.h"
#include "core/experiment/study_setup.h"
#include "core/support/text.h"

namespace sarah {
namespace {

SeedChoice parseSeedChoice(const JsonNode& node, const std::string& controlId) {
  if (node.isNumber()) return {parseCountFor(node, controlId)};
  SeedChoice choice{0};
  for (const JsonNode& item : node.items(1, limits::kComparedSeeds)) {
    if (std::ranges::count(choice.listed, item.seed()) > 0) item.fail("this seed is listed twice.");
    choice.listed.push_back(item.seed());
    ++choice.count;
  }
  return choice;
}

Json seedChoiceToJson(const SeedChoice& choice) {
  return choice.listed.empty() ? Json(choice.count) : Json(choice.listed);
}

/// Its data sets are parts of problems, and so are left to core/files.
void readComparison(const JsonNode& node, const std::vector<MethodEntry>& methods,
                    Studies& studies) {
  node.allowKeys({"data", "tuning_seeds", "seeds", "tries", "locked"});
  ComparisonStudy study;
  if (const auto value = node.find("seeds"))
    study.seeds = parseSeedChoice(*value, "comparison.seeds");
  if (const auto value = node.find("tuning_seeds")) {
    study.tuningSeeds = parseSeedChoice(*value, "comparison.tuning_seeds");
    const auto shared = std::ranges::find_first_of(study.tuningSeeds.listed, study.seeds.listed);
    if (shared != study.tuningSeeds.listed.end())
      value->fail(fmt::format(
          "seed {} is reported too, which would flatter the settings that were tuned on it.",
          *shared));
  }
  if (const auto value = node.find("tries"))
    study.tries = parseCountFor(*value, "comparison.tries");
  if (const auto list = node.find("locked")) {
    const std::vector<std::string> ids = lockableIds(methods);
    for (const JsonNode& item : list->items(0, 4 * std::ssize(ids)))
      study.locked.push_back(item.oneOf(ids));
  }
  studies.comparison = std::move(study);
}

Json writeComparison(const Studies& studies) {
  const ComparisonStudy& study = studies.comparison.value();
  Json json{{"data", Json::array()},
            {"tuning_seeds", seedChoiceToJson(study.tuningSeeds)},
            {"seeds", seedChoiceToJson(study.seeds)}};
  if (study.tries != kUsualTries) json["tries"] = study.tries;
  if (!study.locked.empty()) json["locked"] = study.locked;
  return json;
}

ControlValue seedCount(SeedChoice ComparisonStudy::*member) {
  return {
      ControlKind::Count,
      [member](const Experiment& experiment, const Constants& /*constants*/) {
        return Quantity(static_cast<double>((experiment.studies.comparison.value().*member).count));
      },
      [member](Experiment& experiment, const ParameterValue& value,
               const Constants& /*constants*/) {
        experiment.studies.comparison.value().*
            member = {static_cast<Index>(std::get<Quantity>(value).factor())};
      }};
}

std::vector<ControlInfo> comparisonControls() {
  return {{.id = "comparison.tries",
           .name = "Tries",
           .help = "How many settings each method gets to try on each data set",
           .value = valueAt(&Experiment::studies, &Studies::comparison, &ComparisonStudy::tries),
           .slider = {12, 200},
           .valid = {6, 1000}},
          {.id = "comparison.tuning_seeds",
           .name = "Seeds to tune",
           .help = "The winner is the setting with the lowest median over these",
           .value = seedCount(&ComparisonStudy::tuningSeeds),
           .slider = {1, 20},
           .valid = {1, limits::kComparedSeeds}},
          {.id = "comparison.seeds",
           .name = "Seeds to report",
           .help = "The figure and the table show these, which the tuning has never seen",
           .value = seedCount(&ComparisonStudy::seeds),
           .slider = {1, 100},
           .valid = {1, limits::kComparedSeeds}}};
}

void openComparison(Experiment& experiment, const Constants& /*constants*/,
                    std::size_t /*method*/) {
  if (!experiment.studies.comparison) experiment.studies.comparison.emplace();
  if (experiment.studies.comparison->data.empty() && kindInfo(experiment.problem.kind).usesData)
    addComparedData(experiment, experiment.problem);
}

}  // namespace

StudySetup comparisonSetup() {
  return {.name = "Compare",
          .open = openComparison,
          .read = readComparison,
          .write = writeComparison,
          .controls = comparisonControls()};
}

}  // namespace sarah
