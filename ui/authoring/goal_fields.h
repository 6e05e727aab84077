#pragma once

#include "ui/authoring/draft_fields.h"

namespace sarah::ui {

/// A goal as a sentence, in Markdown: "SARAH's residual is at most 10⁻⁸".
std::string goalInWords(const Goal& goal, const Experiment& experiment);

/// The fields of the challenge's goal at a place. Its words follow the rest, until the teacher
/// writes others.
void addGoalFields(DraftFields& fields, const QString& id, std::size_t place);

}  // namespace sarah::ui
