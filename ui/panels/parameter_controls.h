#pragma once

#include "core/methods/method_info.h"
#include "ui/controls/form.h"

namespace sarah::ui {

/// Whether the control of one can serve the other.
bool sameControl(const ParameterInfo& a, const ParameterInfo& b);

/// One that stands for all linked methods has no one method's colour. A step's proven range comes
/// on top of the colour.
enum class SliderMarks : std::uint8_t { None, Colour, Guarantee };

/// Adds the control for one parameter of the method at `index`. It hides itself if that place
/// comes to hold another method. `label` replaces the parameter's symbol, and `range` that of its
/// slider, for as long as the value keeps its unit.
void addParameterControl(Form& form, Laboratory& lab, std::size_t index,
                         const ParameterInfo& parameter, const QString& label = {},
                         SliderMarks marks = SliderMarks::Guarantee,
                         std::optional<Span> range = {});

/// Beside the label of that control, if it is a stacked slider.
void addLinkButton(Form& form, Laboratory& lab, std::size_t index, const std::string& key);

/// A padlock beside a parameter that can be tuned.
void addLockButton(Form& form, Laboratory& lab, std::size_t index, const std::string& key);

/// The same for the star that puts a control into the presenter's strip.
void addStarButton(Form& form, Laboratory& lab, const std::string& id);

}  // namespace sarah::ui
