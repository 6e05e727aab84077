#pragma once

#include "core/experiment/experiment.h"

namespace sarah {

/// One of the pictures of the study "mechanism".
struct MechanismInfo {
  Mechanism picture;
  std::string key;
  std::string name;
  /// What it shows and what to do with it. Formulas stand between dollar signs.
  std::string about;
  bool followsRun = false;
  /// The method that choosing the picture adds, unless one of the experiment's `suits` it. Empty if
  /// it shows none of them.
  std::string usualMethod;
  bool (*suits)(const MethodSpec&) = nullptr;
};

const std::vector<MechanismInfo>& allMechanisms();
const MechanismInfo& mechanismInfo(Mechanism picture);

/// Shows the picture, on a method that suits it. The study must be open.
void chooseMechanism(Experiment& experiment, Mechanism picture);

}  // namespace sarah
