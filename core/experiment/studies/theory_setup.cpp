#include "core/analysis/theory/guarantees.h"
#include "core/experiment/studies/study_parts.h"
#include "core/methods/settings.h"
#include "core/support/lookup.h"

namespace sarah {
namespace {

void openTheory(Experiment& experiment, const Constants& constants, std::size_t method) {
  std::optional<TheoryStudy>& study = experiment.studies.theory;
  const std::string& id = experiment.methods[method].spec.id;
  if (study && theoremInfo(study->theorem).speaksOf(id)) {
    study->method = method;
  } else {
    study = {method, firstTheoremFor(id), constants.n <= kSmallProblemRows ? 200 : 20};
  }
}

void readTheory(const JsonNode& node, const std::vector<MethodEntry>& methods, Studies& studies) {
  node.allowKeys({"method", "theorem", "seeds"});
  std::vector<std::string> keys;
  for (const TheoremInfo& info : allTheorems()) keys.push_back(info.key);
  const std::size_t method = parseMethodPlace(node, methods);
  const std::string key = node.at("theorem").oneOf(keys);
  studies.theory = {method, std::ranges::find(allTheorems(), key, &TheoremInfo::key)->theorem};
  if (const auto value = node.find("seeds"))
    studies.theory->seeds = parseCountFor(*value, "theory.seeds");
}

Json writeTheory(const Studies& studies) {
  return {{"method", studies.theory->method},
          {"theorem", theoremInfo(studies.theory->theorem).key},
          {"seeds", studies.theory->seeds}};
}

/// It also turns to a method that the theorem speaks of, if the experiment has one.
void chooseTheorem(Experiment& experiment, const ParameterValue& key,
                   const Constants& /*constants*/) {
  const TheoremInfo& theorem = *findBy(allTheorems(), &TheoremInfo::key, valueText(key));
  TheoryStudy& study = experiment.studies.theory.value();
  study.theorem = theorem.theorem;
  const auto suits = [&](const MethodEntry& entry) { return theorem.speaksOf(entry.spec.id); };
  const auto found = std::ranges::find_if(experiment.methods, suits);
  if (!suits(experiment.methods[study.method]) && found != experiment.methods.end())
    study.method = static_cast<std::size_t>(found - experiment.methods.begin());
}

ControlValue chosenTheorem() {
  return {ControlKind::Choice,
          [](const Experiment& experiment, const Constants& /*constants*/) {
            return theoremInfo(experiment.studies.theory.value().theorem).key;
          },
          chooseTheorem,
          [](const Experiment& /*experiment*/) {
            std::vector<ControlChoice> choices;
            for (const Theorem theorem : theoremsByName())
              choices.push_back({theoremInfo(theorem).key, theoremInfo(theorem).name});
            return choices;
          }};
}

std::vector<ControlInfo> theoryControls() {
  return {studiedMethodControl(Panel::Theory),
          {.id = "theory.theorem",
           .name = "Theorem",
           .symbol = "",
           .noun = "theorem",
           .help = "The theorem to hold against the runs",
           .value = chosenTheorem()},
          {.id = "theory.seeds",
           .name = "Seeds",
           .help = "How many runs the mean is taken over",
           .value = valueAt(&Experiment::studies, &Studies::theory, &TheoryStudy::seeds),
           .slider = {1, limits::kSeeds},
           .valid = {1, limits::kSeeds}}};
}

}  // namespace

StudySetup theorySetup() {
  return {.name = "Theory",
          .open = openTheory,
          .read = readTheory,
          .write = writeTheory,
          .controls = theoryControls()};
}

}  // namespace sarah
