#pragma once

#include "core/course/lesson.h"
#include "ui/controls/form.h"

namespace sarah::ui {

enum class SliderPlace : std::uint8_t { BesideItsName, UnderItsName };

/// The controls with these ids. Any that the present experiment lacks are left out.
Form* makeLessonControls(Laboratory& lab, const LessonStep& step,
                         SliderPlace place = SliderPlace::BesideItsName);

/// One control by itself, with its slider under its name.
Form* makePresentedControl(Laboratory& lab, const std::string& id);

}  // namespace sarah::ui
