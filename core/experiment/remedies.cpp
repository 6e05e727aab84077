#include "core/experiment/remedies.h"

#include <cmath>

#include "core/experiment/study_setup.h"
#include "core/methods/settings.h"

namespace sarah {
namespace {

/// Without those that this problem rules out, as it does 4.5kappa if it has no κ.
Parameters usable(const std::string& methodId, Parameters parameters, const Constants& constants) {
  std::erase_if(parameters, [&](const auto& setting) {
    try {
      return !Settings({methodId, {setting}}, constants).has(setting.first);
    } catch (const InputError&) {
      return true;
    }
  });
  return parameters;
}

/// Applies the remedies that `wanted` accepts. One may make room for another, as λ does for m.
template <class Wanted>
void applyRemedies(Experiment& experiment, ProblemFacts& facts, Wanted wanted) {
  constexpr int kMostRemedies = 12;
  const TheoryStudy study = experiment.studies.theory.value();
  for (int applied = 0; applied < kMostRemedies; ++applied) {
    const std::vector<Assumption> assumptions =
        assumptionsOf(theoremInfo(study.theorem), facts, trialOf(experiment, study.method));
    const auto next = std::ranges::find_if(assumptions, [&](const Assumption& assumption) {
      return assumption.remedy && wanted(*assumption.remedy);
    });
    if (next == assumptions.end()) return;
    const Remedy& remedy = *next->remedy;
    applyRemedy(experiment, Panel::Theory, remedy, facts.constants);
    if (remedy.l2) facts = facts.withL2(remedy.l2->resolve(facts.constants));
    if (remedy.l1) facts.hasL1 = false;
  }
}

/// Some theorems want so small a step that nothing would happen within the usual budget.
double passesToMove(const MethodSpec& method, const Constants& constants) {
  constexpr double kMostCalls = 40'000;
  if (!(constants.smoothness > 0.0)) return 0;
  const double scaledStep = Settings(method, constants).number("step") * *constants.smoothness;
  return std::floor(std::min(50 / scaledStep, kMostCalls) / static_cast<double>(constants.n));
}

}  // namespace

void applyRemedy(Experiment& experiment, Panel panel, const Remedy& remedy,
                 const Constants& constants) {
  if (!experiment.studies.isOpen(panel)) return;
  if (!remedy.method.empty()) {
    if (std::ssize(experiment.methods) >= limits::kMethods) return;
    addMethod(experiment, {remedy.method, {}});
    openPanel(experiment, panel, constants, experiment.methods.size() - 1);
  }
  MethodSpec& method = experiment.methods[studiedMethod(experiment.studies, panel)].spec;
  const Parameters values = usable(method.id, remedy.parameters, constants);
  for (const auto& [key, value] : values) method.parameters[key] = value;
  if (const auto& makeRoomFor = findStudySetup(panel)->makeRoomFor)
    makeRoomFor(experiment.studies, values, constants);
  if (remedy.l2) experiment.problem.l2 = *remedy.l2;
  if (remedy.l1) experiment.problem.l1 = *remedy.l1;
  if (remedy.passes) experiment.passes = *remedy.passes;
  if (remedy.usesOwnStart) experiment.start.clear();
}

void meetTheorem(Experiment& experiment, ProblemFacts facts) {
  if (!experiment.studies.theory) return;
  const TheoremInfo& theorem = theoremInfo(experiment.studies.theory->theorem);
  const auto studied = [&]() -> MethodSpec& {
    return experiment.methods[experiment.studies.theory->method].spec;
  };
  if (!theorem.speaksOf(studied().id)) {
    const Panel front = experiment.studies.front;
    applyRemedy(experiment, Panel::Theory, {.method = theorem.example.id}, facts.constants);
    experiment.studies.front = front;
    if (!theorem.speaksOf(studied().id)) return;
  }
  // The defaults can run on any problem, and the example may need the κ that λ brings.
  const bool isExample = studied().id == theorem.example.id;
  const Parameters own = std::exchange(studied().parameters, {});
  applyRemedies(experiment, facts, [](const Remedy& remedy) { return remedy.l1 || remedy.l2; });
  studied().parameters =
      usable(studied().id, isExample ? theorem.example.parameters : own, facts.constants);

  // From no budget at all, so that a theorem on outer loops asks for enough of them to see. A long
  // budget, left over from another theorem, would squeeze this one's curves against the axis.
  constexpr double kMostKept = 100;
  const double kept = std::min(std::exchange(experiment.passes, 0), kMostKept);
  applyRemedies(experiment, facts, [](const Remedy& /*remedy*/) { return true; });
  experiment.passes = std::max({experiment.passes, kept, passesToMove(studied(), facts.constants)});
  // Two sides that are equal look so only once the sampling error is small.
  constexpr Index kTinyProblem = 200;
  if (theorem.claim == Claim::Identity && facts.constants.n * facts.constants.d <= kTinyProblem)
    experiment.studies.theory->seeds = limits::kSeeds;
}

void meetTheorem(Experiment& experiment, const Constants& constants) {
  const double passes = experiment.passes;
  meetTheorem(experiment, factsOf(constants));
  experiment.passes = std::max(experiment.passes, passes);
}

}  // namespace sarah
