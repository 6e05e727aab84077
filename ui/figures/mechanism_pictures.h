#pragma once

#include "core/session/mechanism_findings.h"
#include "ui/figures/figure_input.h"

/// The picture of each mechanism, as one row of plots.
namespace sarah::ui {

inline constexpr const char* kIterateHandle = "iterate";
inline constexpr const char* kSnapshotHandle = "snapshot";
inline constexpr const char* kPreviousHandle = "previous";
/// Followed by the place of the method and by log₁₀ ‖v₀‖² of the loop, each after a colon.
inline constexpr const char* kThresholdHandle = "threshold";

struct MechanismInput : FigureInput {
  const MechanismStudy& study() const { return results.experiment.studies.mechanism.value(); }
  const MechanismFindings& found() const { return *results.mechanism; }
};

FigureModel updatePicture(const MechanismInput& input);
FigureModel tablePicture(const MechanismInput& input);
FigureModel driftPicture(const MechanismInput& input);
FigureModel thresholdPicture(const MechanismInput& input);
FigureModel variatePicture(const MechanismInput& input);
FigureModel importancePicture(const MechanismInput& input);
FigureModel discPicture(const MechanismInput& input);
FigureModel descentPicture(const MechanismInput& input);

/// The sample, from 0, whose dot or bowl is at a point of the update's picture. `reach` is how far
/// from a dot still counts.
std::optional<Index> posedSampleAt(const Results& results, Point at, double reach);
/// The pupil, from 0, who is nearest to a point of the control variate's picture.
Index pupilAt(const ControlVariate& variate, Point at);

}  // namespace sarah::ui
