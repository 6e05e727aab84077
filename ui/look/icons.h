#pragma once

#include <QIcon>
#include <QPalette>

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
  Close,
  Fold,
  Link,
  BrokenLink,
  Die,
  Eye,
  ClosedEye,
  Sliders,
  Book,
  Curve,
  Arrows,
  Bulb,
  Proof,
  Bars,
  Grid,
  Fan,
  Scales,
  Lock,
  OpenLock,
  Screen,
  Download,
  Wand,
  Plus,
  List,
  Pen,
  Pointer,
  Views,
  Star,
  FullStar,
  Tick,
  Warning,
  Question,
  Left,
  Right,
  Folder,
  File
};

/// Drawn in the current text colour, so it suits either theme at any scale. In the mode Selected it
/// has the colour of a link.
QIcon icon(Glyph glyph, QPalette::ColorRole role = QPalette::WindowText);

QIcon applicationIcon();

}  // namespace sarah::ui
