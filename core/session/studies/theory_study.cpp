#include <nlohmann/json.hpp>

#include "core/session/study_info.h"
#include "core/session/study_task.h"

namespace sarah {
namespace {

using TheoryInputs = std::tuple<Trial, Theorem, Index>;

class TheoryTask final : public SingleJobTask<TheoryInputs, TheoremCheck> {
 public:
  TheoryTask() : SingleJobTask(Panel::Theory, "Checking the theorem") {}

 private:
  std::optional<TheoryInputs> inputsOf(const Results& results) const override {
    const auto& study = results.experiment.studies.theory;
    if (!study || !results.optimum) return std::nullopt;
    return TheoryInputs{trialOf(results.experiment, study->method), study->theorem, study->seeds};
  }
  void clear(Results& results) const override { results.theory.reset(); }
  Work makeWork(const Results& results, const TheoryInputs& inputs) const override {
    return [problem = results.problem, optimum = results.optimum, inputs](auto& outbox) {
      const auto& [trial, theorem, seeds] = inputs;
      outbox.send(checkTheorem(theorem, *problem, trial, seeds, *optimum, outbox));
    };
  }
  void receive(Results& results, TheoremCheck check) const override {
    results.theory = std::move(check);
  }
};

Json theoryReport(const Results& results) {
  if (!results.theory) return nullptr;
  const TheoremInfo& info = theoremInfo(results.experiment.studies.theory->theorem);
  const TheoremCheck& check = *results.theory;
  Json assumptions = Json::array();
  for (const Assumption& assumption : check.assumptions) {
    assumptions.push_back({{"text", assumption.text}, {"holds", assumption.holds}});
    if (assumption.uncertain) assumptions.back()["uncertain"] = true;
    if (assumption.remedy) assumptions.back()["remedy"] = assumption.remedy->text;
  }
  Json json{{"theorem", info.key},
            {"identity", info.claim == Claim::Identity},
            {"bound_from_runs", !info.takenFromRuns.empty()},
            {"assumptions", assumptions},
            {"seeds", check.seeds},
            {"diverged", check.diverged},
            {"at", check.at},
            {"mean", check.mean},
            {"mean_error", check.meanError},
            {"bound", check.bound},
            {"bound_error", check.boundError},
            {"floor", check.floor},
            {"guides", Json::array()}};
  for (const GuideLine& guide : check.guides)
    json["guides"].push_back({{"label", guide.label}, {"values", guide.values}});
  return json;
}

ReportTable bothSides(const Results& results) {
  ReportTable table{{"at", "mean", "mean_error", "bound", "bound_error", "floor"}};
  if (!results.theory) return table;
  const TheoremCheck& check = *results.theory;
  for (const GuideLine& guide : check.guides) table.columns.push_back(guide.label);
  for (std::size_t k = 0; k < check.at.size(); ++k) {
    const auto ifAny = [k](const std::vector<double>& values) {
      return values.empty() ? kNaN : values[k];
    };
    table.rows.push_back({check.at[k], check.mean[k], check.meanError[k], ifAny(check.bound),
                          ifAny(check.boundError), check.floor});
    for (const GuideLine& guide : check.guides) table.rows.back().emplace_back(guide.values[k]);
  }
  return table;
}

std::vector<std::string> remarks(const Results& results) {
  std::vector<std::string> sentences;
  if (!results.theory) return sentences;
  const std::string& name = theoremInfo(results.experiment.studies.theory->theorem).name;
  for (const Assumption& assumption : results.theory->assumptions) {
    if (!assumption.holds)
      sentences.push_back(
          fmt::format("“{}” gives no bound. It assumes: {}", name, assumption.text));
  }
  if (!results.theory->note.empty()) sentences.push_back(results.theory->note);
  return sentences;
}

}  // namespace

StudyWork theoryWork() {
  return {.makeTask = [] { return std::make_unique<TheoryTask>(); },
          .report = theoryReport,
          .table = bothSides,
          .remarks = remarks};
}

}  // namespace sarah
