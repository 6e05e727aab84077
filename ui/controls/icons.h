#pragma once

#include <QIcon>

namespace sarah::ui {

enum class Glyph : std::uint8_t {
  Play,
  Pause,
  Forwards,
  Backwards,
  Restart,
  Open,
  Closed,
  More,
  Close
};

/// Drawn in the current text colour, so it suits either theme at any scale.
QIcon icon(Glyph glyph);

QIcon applicationIcon();

}  // namespace sarah::ui
