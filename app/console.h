#pragma once

namespace sarah::app {

/// On Windows the program opens no console of its own. This connects its output to the console that
/// it was started from, if any, in UTF-8 and with no change of line ends. Elsewhere it does
/// nothing.
void useParentConsole();

}  // namespace sarah::app
