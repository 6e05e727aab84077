#pragma once

#include "ui/controls/form.h"

/// Controls that several studies share.
namespace sarah::ui {

void addSeedsControls(Form& form);

/// The rows that are added next show only while the study is open.
void showOnlyWhileOpen(Form& form, Panel panel);
void addStudyMethodControl(Form& form, Laboratory& lab, Panel panel);
/// The parameter, the ends and the count of the range that lives at place(studies).
void addRangeControls(Form& form, Laboratory& lab, Panel panel, const Field& field,
                      Index mostValues, ParameterRange& (*place)(Studies&));

}  // namespace sarah::ui
