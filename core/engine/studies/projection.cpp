#include "core/engine/session.h"
#include "core/engine/studies/study_task.h"

namespace sarah {
namespace {

/// The visible runs, and the chosen coordinates.
using ProjectionInputs = std::pair<std::vector<RunRequest>, std::vector<Index>>;

/// Somewhat farther than the path that stays nearest to the optimum ever gets from it. A view of
/// this size shows every path's start and approach, whatever excursions the others make.
double usualReach(const std::vector<Iterates>& paths, const std::vector<double>& optimum) {
  double least = kInfinity;
  for (const Iterates& path : paths) {
    double farthest = 0;
    for (const std::vector<double>& w : path)
      farthest = std::max(farthest, distanceBetween(w, optimum));
    if (farthest > 0) least = std::min(least, farthest);
  }
  return 1.5 * least;
}

Iterates iteratesWithin(double reach, const std::vector<Iterates>& paths,
                        const std::vector<double>& optimum) {
  Iterates near;
  for (const Iterates& path : paths) {
    std::ranges::copy_if(path, std::back_inserter(near), [&](const std::vector<double>& w) {
      return distanceBetween(w, optimum) <= reach;
    });
  }
  return near;
}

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
    std::vector<Iterates> paths;
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      const Trace& trace = results.traces[k];
      if (results.experiment.methods[k].hidden || trace.outcome.status != RunStatus::Finished)
        continue;
      Iterates& path = paths.emplace_back();
      for (const Sample& sample : trace.samples) {
        if (!sample.w.empty()) path.push_back(sample.w);
      }
    }
    return
        [all = std::move(paths), optimum = results.optimum, chosen = inputs.second](auto& outbox) {
          const double reach = usualReach(all, optimum->w);
          const Iterates near = iteratesWithin(reach, all, optimum->w);
          Plane plane = chosen.empty()
                            ? principalPlane(near, optimum->w, outbox)
                            : coordinatePlane(near, optimum->w, {chosen[0] - 1, chosen[1] - 1});
          plane.reach = reach;
          outbox.send(std::move(plane));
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
