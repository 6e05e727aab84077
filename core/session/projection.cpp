#include <tuple>
#include "core/session/study_task.h"

namespace sarah {
namespace {

using SharedIterate = std::shared_ptr<const std::vector<double>>;
using Path = std::vector<SharedIterate>;

/// The visible runs, the chosen coordinates, and the pinned runs that are to be placed too.
using ProjectionInputs =
    std::tuple<std::vector<Trial>, std::vector<Index>, std::vector<std::shared_ptr<const Results>>>;

Path pathOf(const Trace& trace, Index d) {
  Path path;
  for (const Sample& sample : trace.samples) {
    if (std::ssize(sample.w) != d) continue;
    path.push_back(sample.sharedW ? sample.sharedW
                                  : std::make_shared<const std::vector<double>>(sample.w));
  }
  return path;
}

/// The optimum, or without a certified one the lowest point that the search or a run has ended at.
const std::vector<double>& lowestPoint(const Results& results) {
  const std::vector<double>* lowest = &results.optimum->w;
  double least = results.optimum->certified ? -kInfinity : results.optimum->value;
  for (const Trace& trace : results.traces) {
    const Outcome& end = trace.outcome;
    if (end.status != RunStatus::Finished || end.updates == 0 || !(end.objective < least)) continue;
    least = end.objective;
    lowest = &end.w;
  }
  return *lowest;
}

/// Somewhat farther than the path that stays nearest to the optimum ever gets from it. A view of
/// this size shows every path's start and approach, whatever excursions the others make.
double usualReach(const std::vector<Path>& paths, const std::vector<double>& optimum) {
  double least = kInfinity;
  for (const Path& path : paths) {
    double farthest = 0;
    for (const SharedIterate& w : path) farthest = std::max(farthest, distanceBetween(*w, optimum));
    if (farthest > 0) least = std::min(least, farthest);
  }
  return 1.5 * least;
}

Iterates iteratesWithin(double reach, const std::vector<Path>& paths,
                        const std::vector<double>& optimum) {
  Iterates within;
  for (const Path& path : paths) {
    for (const SharedIterate& w : path) {
      if (distanceBetween(*w, optimum) <= reach) within.push_back(*w);
    }
  }
  return within;
}

Plane choosePlane(const std::vector<Path>& paths, const std::vector<double>& origin,
                  const std::vector<Index>& chosen, const Monitor& monitor) {
  const double reach = usualReach(paths, origin);
  const Iterates within = iteratesWithin(reach, paths, origin);
  Plane plane = chosen.empty() ? principalPlane(within, origin, monitor)
                               : coordinatePlane(within, origin, {chosen[0] - 1, chosen[1] - 1});
  plane.reach = reach;
  return plane;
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
    std::vector<Trial> trials;
    for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
      if (!experiment.methods[k].hidden) trials.push_back(trialOf(experiment, k));
    }
    return ProjectionInputs{trials, experiment.view.coordinates, results.pinned};
  }

  void clear(Results& results) const override { results.plane.reset(); }
  Work makeWork(const Results& results, const ProjectionInputs& inputs) const override {
    // Only the finished, visible runs decide the plane, but all that is drawn gets its place.
    std::vector<Path> deciding;
    std::vector<Path> drawn;
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      if (results.experiment.methods[k].hidden) continue;
      const Trace* standIn = results.standInFor(k);
      drawn.push_back(
          pathOf(standIn != nullptr ? *standIn : results.traces[k], results.constants.d));
      if (results.traces[k].outcome.status == RunStatus::Finished && standIn == nullptr)
        deciding.push_back(drawn.back());
    }
    for (const std::shared_ptr<const Results>& pin : results.pinned) {
      if (!pin) continue;
      for (const Trace& trace : pin->traces) drawn.push_back(pathOf(trace, results.constants.d));
    }
    return [deciding, drawn, origin = lowestPoint(results),
            chosen = std::get<1>(inputs)](auto& outbox) {
      Plane plane = choosePlane(deciding, origin, chosen, outbox);
      for (std::size_t k = 0; k < drawn.size(); ++k) {
        outbox.report(static_cast<double>(k + 1) / static_cast<double>(drawn.size()));
        for (const SharedIterate& w : drawn[k]) plane.placed[w] = plane.place(*w);
      }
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
