#pragma once

#include "ui/model/laboratory.h"

/// Each adds a script to the experiment, and asks for the editor.
namespace sarah::ui {

/// A short SGD to start from.
void startScript(Laboratory& lab);
/// The method at `index`, with its settings.
void copyAsScript(Laboratory& lab, std::size_t index);

}  // namespace sarah::ui
