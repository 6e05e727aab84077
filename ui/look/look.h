#pragma once

#include "ui/theme.h"

namespace sarah::ui {

/// Styles every widget of the application.
void applyTheme(const Theme& theme);

}  // namespace sarah::ui
