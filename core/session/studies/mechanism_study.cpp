#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "core/experiment/mechanisms.h"
#include "core/problems/problem.h"
#include "core/session/mechanism_findings.h"
#include "core/session/study_info.h"
#include "core/session/study_task.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

/// More arrows than these could not be told apart.
constexpr Index kMostTableEntries = 200;

/// Each picture fills in only its own part.
struct MechanismInputs {
  /// Why this experiment has no such picture, worded to follow "This cannot run:".
  std::string refusal;
  std::optional<UpdatePose> pose;
  std::optional<std::pair<double, std::uint32_t>> correlationAndSeed;
  std::optional<Trial> sampler;
  std::optional<ProofRequest> proof;
  std::vector<std::pair<std::size_t, HistoryRequest>> histories;

  bool operator==(const MechanismInputs&) const = default;
};
/// Empty while it must wait for the optimum.
using ReadyInputs = std::optional<MechanismInputs>;

constexpr const char* kNeedsPlane =
    "the picture needs a problem with two variables, such as the five bowls.";

/// Part of the way from the start to the optimum, and well to one side.
Point usualIterate(Point start, Point optimum) {
  constexpr double kShare = 0.43;
  const Point way = start - optimum;
  return optimum + Point{way.x - way.y, way.x + way.y} * kShare;
}

ReadyInputs updateInputs(const Results& results, const MechanismStudy& study) {
  if (results.constants.d != 2) return {{kNeedsPlane}};
  if (!results.optimum) return std::nullopt;
  const Point start{results.start[0], results.start[1]};
  const Point snapshot = study.snapshot.value_or(start);
  const Point iterate =
      study.iterate.value_or(usualIterate(start, {results.optimum->w[0], results.optimum->w[1]}));
  Point previous = iterate + (snapshot - iterate) * (1 / static_cast<double>(study.updates));
  if (study.rule == EstimateRule::Sarah) previous = study.previous.value_or(previous);
  if (study.updates == 1) previous = snapshot;
  return {{.pose = UpdatePose{study.rule, snapshot, previous, iterate, study.updates,
                              std::min(study.sample, results.constants.n) - 1,
                              results.experiment.seed}}};
}

ReadyInputs tableInputs(const Results& results, const MechanismStudy& study) {
  const Trial trial = trialOf(results.experiment, study.method);
  if (results.constants.d != 2) return {{kNeedsPlane}};
  if (!mechanismInfo(study.picture).suits(trial.method))
    return {{"the method keeps no table of gradients. Choose SAGA or SAG."}};
  if (results.constants.n > kMostTableEntries)
    return {{fmt::format("the picture has room for {} components.", kMostTableEntries)}};
  return {{.histories = {{study.method, {trial, true}}}}};
}

ReadyInputs driftInputs(const Results& results, const MechanismStudy& study) {
  if (results.problem->regulariser().hasProx())
    return {{"the picture needs a smooth loss, with no ℓ₁ term and no constraint."}};
  if (!results.optimum) return std::nullopt;
  const HistoryRequest request{trialOf(results.experiment, study.method), false,
                               results.optimum->w};
  return {{.histories = {{study.method, request}}}};
}

ReadyInputs thresholdInputs(const Results& results, const MechanismStudy& study) {
  const Experiment& experiment = results.experiment;
  MechanismInputs inputs;
  std::size_t others = 0;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    // Another recursive method stands beside it, for comparison.
    const bool isWanted =
        k == study.method ||
        (!entry.hidden && mechanismInfo(Mechanism::Drift).suits(entry.spec) && ++others == 1);
    if (isWanted && !entry.hidden)
      inputs.histories.emplace_back(k, HistoryRequest{trialOf(experiment, k)});
  }
  return inputs;
}

ReadyInputs variateInputs(const Results& results, const MechanismStudy& study) {
  return {{.correlationAndSeed = std::pair(study.correlation, results.experiment.seed)}};
}

ReadyInputs importanceInputs(const Results& results, const MechanismStudy& study) {
  return {{.sampler = trialOf(results.experiment, study.method)}};
}

ReadyInputs proofInputs(const Results& results, const MechanismStudy& study) {
  const Trial trial = trialOf(results.experiment, study.method);
  if (!mechanismInfo(study.picture).suits(trial.method))
    return {
        {"the picture is of SARAH's own update. Choose SARAH, SARAH+ or L2S, with equal chances."}};
  return {{.proof = ProofRequest{trial, study.picture == Mechanism::Descent}}};
}

MechanismFindings findMechanism(const Problem& problem, const MechanismInputs& inputs,
                                Monitor& monitor) {
  if (!inputs.refusal.empty()) refuse("{}", inputs.refusal);
  MechanismFindings found;
  if (inputs.pose) {
    found.pose = *inputs.pose;
    found.update = poseUpdate(problem, found.pose);
    if (!std::isfinite(found.update->variance + found.update->biasSquared))
      refuse("the gradients have no finite value at these points. Reset them, or move the start.");
  }
  if (inputs.correlationAndSeed)
    found.variate = std::apply(makeControlVariate, *inputs.correlationAndSeed);
  if (inputs.sampler) found.rows = rowChancesOf(problem, *inputs.sampler);
  if (inputs.proof) found.proof = followProof(problem, *inputs.proof, monitor);
  for (const auto& [method, request] : inputs.histories)
    found.histories.emplace_back(method, noteUpdates(problem, request, monitor));
  return found;
}

class MechanismTask final : public SingleJobTask<MechanismInputs, MechanismFindings> {
 public:
  MechanismTask() : SingleJobTask(Panel::Mechanism, "Drawing the idea") {}

 private:
  ReadyInputs inputsOf(const Results& results) const override {
    static const std::map<Mechanism, ReadyInputs (*)(const Results&, const MechanismStudy&)> all{
        {Mechanism::Update, updateInputs},
        {Mechanism::Table, tableInputs},
        {Mechanism::Drift, driftInputs},
        {Mechanism::Threshold, thresholdInputs},
        {Mechanism::ControlVariate, variateInputs},
        {Mechanism::Importance, importanceInputs},
        {Mechanism::Disc, proofInputs},
        {Mechanism::Descent, proofInputs}};
    const std::optional<MechanismStudy>& study = results.experiment.studies.mechanism;
    return study ? all.at(study->picture)(results, *study) : std::nullopt;
  }

  void clear(Results& results) const override { results.mechanism.reset(); }

  Work makeWork(const Results& results, const MechanismInputs& inputs) const override {
    return [problem = results.problem, inputs](auto& outbox) {
      outbox.send(findMechanism(*problem, inputs, outbox));
    };
  }

  void receive(Results& results, MechanismFindings found) const override {
    results.mechanism = std::make_shared<const MechanismFindings>(std::move(found));
  }
};

ReportTable posedUpdateTable(const UpdatePose& pose, const PosedUpdate& update) {
  ReportTable table{{"quantity", "sample", "x", "y"}};
  const auto add = [&](const std::string& quantity, Index sample, Point point) {
    table.rows.push_back({quantity, sample + 1, point.x, point.y});
  };
  for (const auto& [quantity, point] :
       {std::pair("iterate", pose.iterate), std::pair("stale_at", update.staleAt),
        std::pair("fresh", update.fresh), std::pair("stale", update.stale),
        std::pair("memory", update.memory), std::pair("gradient", update.trueGradient)})
    add(quantity, pose.sample, point);
  for (const auto& [sample, estimate] : update.possible) add("estimate", sample, estimate);
  return table;
}

ReportTable proofTable(const std::vector<ProofStep>& steps) {
  const bool isDescent = !steps[0].cut.empty();
  ReportTable table{{"update", "estimate_along", "estimate_across"}};
  if (isDescent) table = {{"update", "gradient_along", "gradient_across", "change", "ceiling"}};
  for (const ProofStep& step : steps) {
    if (isDescent) {
      table.rows.push_back(
          {step.update, step.gradient.x, step.gradient.y, step.move.y, step.ceiling(step.move.x)});
    } else if (step.drawn) {
      table.rows.push_back({step.update, step.estimate.x, step.estimate.y});
    }
  }
  return table;
}

ReportTable mechanismTable(const Results& results) {
  const MechanismFindings found = results.mechanism ? *results.mechanism : MechanismFindings();
  if (found.update) return posedUpdateTable(found.pose, *found.update);
  if (!found.proof.empty()) return proofTable(found.proof);
  if (found.variate) {
    ReportTable table{{"today", "last_year", "corrected"}};
    for (const Pupil& pupil : found.variate->pupils)
      table.rows.push_back({pupil.today, pupil.lastYear, ControlVariate::corrected(pupil)});
    return table;
  }
  if (!found.rows.empty()) {
    ReportTable table{{"row", "curvature", "chance", "weighted_curvature"}};
    for (const RowChance& row : found.rows)
      table.rows.push_back({row.row + 1, row.curvature, row.chance, row.weighted});
    return table;
  }
  ReportTable table{{"label", "update", "calls", "full", "estimate_norm2", "error_norm2"}};
  const std::vector<std::string> names = legendNames(results.experiment);
  for (const auto& [method, history] : found.histories) {
    for (const NotedUpdate& noted : history.updates) {
      table.rows.push_back({names[method], noted.update, noted.calls, noted.full,
                            noted.estimateSquared, noted.errorSquared});
    }
  }
  return table;
}

}  // namespace

StudyWork mechanismWork() {
  return {.makeTask = [] { return std::make_unique<MechanismTask>(); }, .table = mechanismTable};
}

}  // namespace sarah
