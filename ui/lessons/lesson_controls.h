#pragma once

#include "ui/controls/form.h"

namespace sarah::ui {

/// What a control of availableControls() is called, such as "SARAH η".
QString controlName(const Experiment& experiment, const std::string& id);

/// The controls with these ids. Any that the present experiment lacks are left out.
Form* makeLessonControls(Laboratory& lab, const std::vector<std::string>& ids);

}  // namespace sarah::ui
