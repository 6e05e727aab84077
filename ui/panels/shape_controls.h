#pragma once

#include "ui/controls/form.h"

namespace sarah::ui {

/// Presets, and a field for each component of a formula problem.
void addFormulaControls(Form& form, Laboratory& lab);

/// Adding, removing and generating the quadratics on the plane.
void addQuadraticControls(Form& form, Laboratory& lab);

}  // namespace sarah::ui
