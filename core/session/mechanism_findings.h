#pragma once

#include "core/analysis/control_variate.h"
#include "core/analysis/posed_update.h"
#include "core/analysis/proof_steps.h"
#include "core/analysis/row_chances.h"
#include "core/analysis/update_history.h"

namespace sarah {

/// What the picture of a mechanism is drawn from. Each picture fills in only its own part.
struct MechanismFindings {
  UpdatePose pose;
  std::optional<PosedUpdate> update;
  std::optional<ControlVariate> variate;
  std::vector<RowChance> rows;
  std::vector<ProofStep> proof;
  /// With the place of each one's method.
  std::vector<std::pair<std::size_t, UpdateHistory>> histories;
};

}  // namespace sarah
