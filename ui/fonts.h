#pragma once

namespace sarah::ui {

/// Makes the text fonts that are compiled into the program known to Qt. Call it once the
/// application exists, and before anything is drawn.
void addBuiltInFonts();

}  // namespace sarah::ui
