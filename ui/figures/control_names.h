#pragma once

#include <QString>

#include "core/engine/experiment.h"

namespace sarah::ui {

/// "SARAH η" for the id "0.step". The experiment must have that parameter.
QString parameterControlName(const Experiment& experiment, const std::string& id);

}  // namespace sarah::ui
