#include "core/engine/session.h"
#include "core/engine/studies/study_task.h"

namespace sarah {
namespace {

/// The visible runs, and the chosen coordinates.
using ProjectionInputs = std::pair<std::vector<RunRequest>, std::vector<Index>>;

class ProjectionTask final : public SingleJobTask<ProjectionInputs, Plane> {
 public:
  ProjectionTask() : SingleJobTask(Panel::Runs, "Projecting") {}

 private:
  std::optional<ProjectionInputs> inputsOf(const Results& results) const override {
    const auto running = [](const Trace& trace) {
      return trace.outcome.status == RunStatus::Running;
    };
    if (!results.projects() || !results.optimum || std::ranges::any_of(results.traces, running))
      return std::nullopt;
    const Experiment& experiment = results.experiment;
    ProjectionInputs inputs{{}, experiment.view.coordinates};
    for (const MethodEntry& entry : experiment.methods) {
      if (!entry.hidden) inputs.first.push_back(runRequest(experiment, entry.spec));
    }
    return inputs;
  }
  void clear(Results& results) const override { results.plane.reset(); }
  Work makeWork(const Results& results, const ProjectionInputs& inputs) const override {
    Iterates iterates;
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      const Trace& trace = results.traces[k];
      if (results.experiment.methods[k].hidden || trace.outcome.status != RunStatus::Finished)
        continue;
      for (const Sample& sample : trace.samples) {
        if (!sample.w.empty()) iterates.push_back(sample.w);
      }
    }
    return [all = std::move(iterates), optimum = results.optimum,
            chosen = inputs.second](auto& outbox) {
      outbox.send(chosen.empty()
                      ? principalPlane(all, optimum->w, outbox)
                      : coordinatePlane(all, optimum->w, {chosen[0] - 1, chosen[1] - 1}));
    };
  }
  void receive(Results& results, Plane plane) const override {
    results.plane = std::make_shared<const Plane>(std::move(plane));
  }
};

}  // namespace

std::unique_ptr<StudyTask> makeProjectionTask() {
  return std::make_unique<ProjectionTask>();
}

}  // namespace sarah
