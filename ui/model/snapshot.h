#pragma once

#include <memory>

#include "core/experiment/experiment.h"

namespace sarah::ui {

/// An experiment in the undo history. It shares each large part that has not changed with the
/// snapshot before it, so that 500 moves of a slider do not keep 500 copies of the problem.
class Snapshot {
 public:
  Snapshot() = default;
  Snapshot(Experiment experiment, const Snapshot& earlier);

  Experiment restored() const;
  const ProblemSpec& problem() const { return *problem_; }

 private:
  std::shared_ptr<const ProblemSpec> problem_;
  std::shared_ptr<const std::vector<MethodEntry>> methods_;
  std::shared_ptr<const std::vector<double>> start_;
  std::shared_ptr<const View> view_;
  std::shared_ptr<const std::vector<Pin>> pins_;
  /// With those parts left empty.
  Experiment rest_;
};

}  // namespace sarah::ui
