#pragma once

#include "ui/controls/form.h"

namespace sarah::ui {

/// The controls with these ids. Any that the present experiment lacks are left out.
Form* makeLessonControls(Laboratory& lab, const std::vector<std::string>& ids);

}  // namespace sarah::ui
