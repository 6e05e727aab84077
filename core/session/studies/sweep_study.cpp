#include <nlohmann/json.hpp>

#include "core/analysis/theory/guarantees.h"
#include "core/methods/settings.h"
#include "core/session/curve_table.h"
#include "core/session/study_info.h"
#include "core/session/study_task.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

using SweepInputs = std::pair<RunRequest, ParameterRange>;
using NumberedTrace = std::pair<Index, Trace>;

class SweepTask final : public SingleJobTask<SweepInputs, NumberedTrace> {
 public:
  SweepTask() : SingleJobTask(Panel::Sweep, "Sweeping") {}

 private:
  std::optional<SweepInputs> inputsOf(const Results& results) const override {
    const auto& study = results.experiment.studies.sweep;
    if (!study) return std::nullopt;
    RunRequest request =
        runRequest(results.experiment, results.experiment.methods[study->method].spec);
    request.method.parameters.erase(study->range.key);
    request.keepIterates = false;
    if (!request_.covers(request)) request_ = std::move(request);
    if (!canRecord(request_, results)) return std::nullopt;
    return SweepInputs{request_, study->range};
  }
  void clear(Results& results) const override {
    const std::optional<SweepInputs> inputs = inputsOf(results);
    results.sweep.assign(inputs ? inputs->second.count : 0, {});
  }
  Work makeWork(const Results& results, const SweepInputs& inputs) const override {
    return [problem = results.problem, optimum = results.optimum, inputs](auto& outbox) {
      const ParameterRange& range = inputs.second;
      parallelFor(range.count, [&](Index k) {
        RunRequest request = inputs.first;
        request.method.parameters[range.key] = range.at(static_cast<double>(k));
        Trace trace = recordRun(problem, request, optimum, outbox);
        if (trace.outcome.status == RunStatus::Refused)
          refuse("The method {}", trace.outcome.trouble);
        outbox.send({k, std::move(trace)});
      });
    };
  }
  void receive(Results& results, NumberedTrace curve) const override {
    results.sweep[curve.first] = std::move(curve.second);
  }

  /// It may record more than is shown now, so that hiding a plot starts nothing.
  mutable RunRequest request_;
};

/// Calls visit(trial, value as a number, value as written, trace) for each run that has ended.
template <class Visit>
void forEachRun(const Results& results, Visit visit) {
  const SweepStudy& study = *results.experiment.studies.sweep;
  Trial trial = trialOf(results.experiment, study.method);
  for (std::size_t k = 0; k < results.sweep.size(); ++k) {
    if (results.sweep[k].outcome.status == RunStatus::Running) continue;
    const Quantity value = study.range.at(static_cast<double>(k));
    trial.method.parameters[study.range.key] = value;
    visit(trial, Settings(trial.method, results.constants).number(study.range.key), value.text(),
          results.sweep[k]);
  }
}

Json sweepReport(const Results& results) {
  ReportTable table{{"x", "objective", "diverged", "covered", "theorems", "x_text"}};
  forEachRun(results, [&](const Trial& trial, double x, const std::string& text, const Trace& run) {
    const bool diverged = run.outcome.status == RunStatus::Diverged;
    const std::vector<Theorem> covering = coveringTheorems(results.facts(), trial);
    table.rows.push_back({x, diverged ? kInfinity : run.outcome.objective, diverged,
                          !covering.empty(), theoremKeys(covering), text});
  });
  return {{"x_key", results.experiment.studies.sweep->range.key}, {"cells", rowsToJson(table)}};
}

ReportTable sweepCurves(const Results& results) {
  CurveTable table(results, {"x", "x_text"});
  forEachRun(results,
             [&](const Trial& /*trial*/, double x, const std::string& text, const Trace& run) {
               table.add({x, text}, run);
             });
  return table.take();
}

}  // namespace

StudyWork sweepWork() {
  return {.makeTask = [] { return std::make_unique<SweepTask>(); },
          .report = sweepReport,
          .table = sweepCurves};
}

}  // namespace sarah
