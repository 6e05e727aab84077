#include "core/session/study_info.h"
#include "core/session/study_task.h"

namespace sarah {
namespace {

/// More clouds than this in one plot could not be told apart.
constexpr Index kMostInspected = 4;

struct InspectorJob : CachedJob<Trial, Inspection> {
  std::shared_ptr<Inspector> inspector;
  Index calls = -1;
};

class InspectorTask final : public PerMethodTask<InspectorJob> {
 public:
  InspectorTask() : PerMethodTask("Inspecting") {}

  void update(JobHost& host, Results& results, Index timelineCalls) override {
    const Experiment& experiment = results.experiment;
    const auto& study = experiment.studies.inspector;
    jobs().resize(experiment.methods.size());
    results.inspections.resize(jobs().size());
    const bool sheets = experiment.view.showsSheet() && experiment.studies.front == Panel::Runs;
    const bool isDue = sheets || !results.rests(Panel::Inspector);
    const Index mostOthers = sheets ? kMostInspected : kMostInspected - 1;
    Index others = 0;
    for (std::size_t k = 0; k < jobs().size(); ++k) {
      InspectorJob& slot = jobs()[k];
      // The landscape's sheet needs to know which sample each update drew.
      const bool wanted =
          (study && study->method == k) ||
          ((study || sheets) && !experiment.methods[k].hidden && ++others <= mostOthers);
      if (slot.renew(wanted ? std::optional(trialOf(experiment, k)) : std::nullopt)) {
        results.inspections[k].reset();
        slot.inspector =
            slot.inputs ? std::make_shared<Inspector>(results.problem, *slot.inputs) : nullptr;
        slot.calls = -1;
      }
      // A look that is under way gets to finish, or nothing would show while the timeline plays.
      if (!wanted || slot.job.active() || slot.calls == timelineCalls || !isDue) continue;
      slot.calls = timelineCalls;
      slot.job.start(host, [inspector = slot.inspector, timelineCalls](auto& outbox) {
        outbox.send(inspector->inspect(timelineCalls, outbox));
      });
    }
  }

  bool collect(Results& results) override {
    bool news = false;
    for (std::size_t k = 0; k < jobs().size(); ++k) {
      news |=
          jobs()[k].job.collect([&](Inspection seen) { results.inspections[k] = std::move(seen); },
                                [&](const Failure&) { results.inspections[k].reset(); });
    }
    return news;
  }
};

ReportTable vectors(const Results& results) {
  ReportTable table{{"method", "label", "update", "step", "quantity", "norm2", "x", "y"}};
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.inspections.size(); ++k) {
    if (!results.inspections[k]) continue;
    const Inspection& seen = *results.inspections[k];
    const auto add = [&](const std::string& quantity, double squaredNorm, Point vector) {
      table.rows.push_back({Identifier{results.experiment.methods[k].spec.id}, names[k],
                            seen.update, seen.step, quantity, squaredNorm, vector.x, vector.y});
    };
    const auto addPart = [&](const std::string& quantity, const EstimatePart& part) {
      add(quantity, part.squaredNorm, results.constants.d == 2 ? part.vector : Point{kNaN, kNaN});
    };
    for (const EstimatePart& part : seen.parts) addPart("part " + part.name, part);
    addPart("estimate", seen.estimate);
    addPart("gradient", seen.trueGradient);
    add("bias", seen.biasSquared, seen.cloudMean);
    add("variance", seen.variance, {kNaN, kNaN});
    add("drawn_error", kNaN, seen.drawn);
    for (const Point& point : seen.cloud) add("possible_error", kNaN, point);
  }
  return table;
}

}  // namespace

StudyWork inspectorWork() {
  return {.makeTask = [] { return std::make_unique<InspectorTask>(); }, .table = vectors};
}

}  // namespace sarah
