#pragma once

#include <QColor>
#include <cstdint>

#include "ui/theme.h"

class QAbstractButton;
class QFrame;
class QWidget;

/// The one look of all widgets. They say what they are, and LabStyle decides how that is drawn.
namespace sarah::ui {

struct Look {
  Theme theme;
  /// Cards and figures lie on paper, and those on the desk.
  QColor paper;
  QColor desk;
  /// Between things, and around a control.
  QColor line;
  QColor edge;
  /// Behind a value or a group of choices, and under the mouse.
  QColor well;
  QColor accent;
  /// Behind what is chosen.
  QColor tint;
};

Look lookOf(const Theme& theme);
/// The present one.
const Look& look();

bool systemIsDark();
/// Gives the application its style, its typeface and the theme's colours.
void applyTheme(const Theme& theme);

enum class Ground : std::uint8_t {
  None,
  Field,
  Card,
  Well,
  Tray,
  Popup,
  Page,
  TopBar,
  BottomBar,
  Alert
};
void setGround(QFrame& frame, Ground ground);
Ground groundOf(const QWidget* widget);

enum class ButtonKind : std::uint8_t {
  /// Only its icon.
  Icon,
  /// The same, but it shows only while the mouse is on its parent.
  Shy,
  Plain,
  Primary,
  Round,
  Link,
  /// One of several choices, or a quiet command.
  Tab,
  /// Folds a section.
  Heading,
  /// A picture over its name.
  Tile
};
void setKind(QAbstractButton& button, ButtonKind kind);
ButtonKind kindOf(const QWidget* button);

/// What a field or a button is in addition to its class.
enum class Trait : std::uint8_t { HoldsValue, Invalid, Lit, OpensMenu };
void setTrait(QWidget& widget, Trait trait, bool on = true);
bool hasTrait(const QWidget* widget, Trait trait);

/// How many times the usual size a widget's type is. Its other measures follow that.
double unitOf(const QWidget* widget);
/// Scales the type, the icons and the gaps of all that is in `root`, for a large screen.
void magnify(QWidget& root, double factor);

}  // namespace sarah::ui
