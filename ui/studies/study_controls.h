#pragma once

#include "ui/controls/form.h"

namespace sarah::ui {

/// The controls beside a study's figure.
QWidget* makeStudyControls(Laboratory& lab, Panel panel);

/// Single controls, which lessons expose too.
void addSeedsControls(Form& form);
void addStudyMethodControl(Form& form, Laboratory& lab, Panel panel);
/// `key` is "kappa", "n", "epsilon" or "sigma".
void addRatesControl(Form& form, const QString& key);

}  // namespace sarah::ui
