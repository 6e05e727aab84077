#pragma once

#include "ui/authoring/draft_fields.h"
#include "ui/model/laboratory.h"

/// The lesson editor's fields for the present step's activities. A teacher gives settings and
/// solutions by setting them up in `lab`, and pressing a button.
namespace sarah::ui {

void addPredictionFields(DraftFields& fields, const Laboratory& lab);
void addSketchFields(DraftFields& fields);
void addClosingFields(DraftFields& fields);
void addChallengeFields(DraftFields& fields, const Laboratory& lab);
void addCalculationFields(DraftFields& fields);
void addExerciseFields(DraftFields& fields, const Laboratory& lab);

}  // namespace sarah::ui
