#pragma once

#include "core/methods/method_info.h"
#include "ui/controls/form.h"

namespace sarah::ui {

/// Whether the control of one can serve the other.
bool sameControl(const ParameterInfo& a, const ParameterInfo& b);

/// Adds the control for one parameter of the method at `index`. It hides itself if that place
/// comes to hold another method. `label` replaces the parameter's symbol.
void addParameterControl(Form& form, Laboratory& lab, std::size_t index,
                         const ParameterInfo& parameter, const QString& label = {});

/// Beside the label of that control, if it is a stacked slider.
void addLinkButton(Form& form, Laboratory& lab, std::size_t index, const std::string& key);

}  // namespace sarah::ui
