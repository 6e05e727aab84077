#pragma once

#include "ui/theme.h"

namespace sarah::ui {

bool systemIsDark();

/// Styles every widget of the application, by resources/look.qss.
void applyTheme(const Theme& theme);
/// All of that but the style sheet, which should wait until the window is put together: under it,
/// a widget is styled again whenever one of its ancestors gets a parent.
void prepareLook(const Theme& theme);

}  // namespace sarah::ui
