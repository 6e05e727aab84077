#include "ui/model/snapshot.h"

#include <utility>

namespace sarah::ui {
namespace {

/// Leaves `part` empty.
template <class Part>
std::shared_ptr<const Part> takeOrShare(Part& part, const std::shared_ptr<const Part>& earlier) {
  Part taken = std::exchange(part, Part());
  return earlier && *earlier == taken ? earlier : std::make_shared<const Part>(std::move(taken));
}

}  // namespace

Snapshot::Snapshot(Experiment experiment, const Snapshot& earlier) : rest_(std::move(experiment)) {
  problem_ = takeOrShare(rest_.problem, earlier.problem_);
  methods_ = takeOrShare(rest_.methods, earlier.methods_);
  start_ = takeOrShare(rest_.start, earlier.start_);
  view_ = takeOrShare(rest_.view, earlier.view_);
  pins_ = takeOrShare(rest_.pins, earlier.pins_);
}

Experiment Snapshot::restored() const {
  Experiment experiment = rest_;
  experiment.problem = *problem_;
  experiment.methods = *methods_;
  experiment.start = *start_;
  experiment.view = *view_;
  experiment.pins = *pins_;
  return experiment;
}

}  // namespace sarah::ui
