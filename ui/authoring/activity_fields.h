#pragma once

#include "ui/authoring/draft_fields.h"

/// The lesson editor's fields for the present step's activities. A teacher gives settings and
/// solutions by setting them up in the laboratory, and pressing a button.
namespace sarah::ui {

/// Those that students get. A challenge needs them as much as the step itself.
void addControlsField(DraftFields& fields, const QString& id);
void addPredictionFields(DraftFields& fields);
void addSketchFields(DraftFields& fields);
void addClosingFields(DraftFields& fields);
void addChallengeFields(DraftFields& fields);
void addCalculationFields(DraftFields& fields);
void addExerciseFields(DraftFields& fields);

}  // namespace sarah::ui
