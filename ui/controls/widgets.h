#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>
#include <functional>
#include <optional>

#include "ui/look/icons.h"
#include "ui/look/look.h"

/// Small helpers that keep the window's widgets alike.
namespace sarah::ui {

enum class Tone : std::uint8_t { Normal, Muted, Warning, Success };

/// A wrapping label that never reads its text as HTML.
QLabel* plainLabel(const QString& text = {}, Tone tone = Tone::Normal);
void setTone(QLabel& label, Tone tone);
/// For a colour that no tone has.
void setTextColour(QLabel& label, const QColor& colour);
/// Makes its type semibold, and of this size against the usual one unless that is 1.
void emphasise(QWidget& widget, double size = 1);
/// Shows the label only while it has text.
void setNote(QLabel& label, const QString& text);

/// Gives a control its tooltip, and its name for screen readers.
void describe(QWidget& widget, const QString& name, const QString& help);
/// Has a screen reader say `text` at once, wherever the focus is.
void announce(QWidget& source, const QString& text);

/// `id` is its object name.
QPushButton* makeButton(const QString& id, const QString& text, const QString& help,
                        const std::function<void()>& action);
/// Its icon stands beside its text, unless it is of the kind that has no text.
QToolButton* makeToolButton(ButtonKind kind, std::optional<Glyph> glyph, const QString& text,
                            const QString& help);
/// One that triggers the command, and is described as that is.
QToolButton* makeCommandButton(ButtonKind kind, Glyph glyph, QAction& command);
/// A card around the content.
QFrame* makeCard(QWidget* content);
/// Holds buttons of which one is chosen.
QFrame* makeSegments(std::initializer_list<QWidget*> buttons);
/// A small button that is only its icon.
QToolButton* makeIconButton(Glyph glyph, const QString& id, const QString& name,
                            const QString& help);

/// Opens a menu under the button at each click, and returns it; a new one if none is given. Qt's
/// own way would run an event loop of its own.
QMenu& attachMenu(QAbstractButton& button, QMenu* menu = nullptr);
/// A frame that closes, and goes, at a click outside it. Fill it, and then call dropDown().
QFrame* makePopup(QWidget& button);
/// Shows a popup under the button, or as near as the screen allows.
void dropDown(QWidget& popup, const QWidget& button);
/// Scrolls up and down only, with no frame.
QScrollArea* scrollable(QWidget* content);
/// Sets up an area that exists already in the same way.
void scrollVertically(QScrollArea& area, QWidget* content);
/// Carries out the layout changes that are waiting in the event queue.
void finishLayouts();
void markInvalid(QLineEdit& field, bool invalid);
/// Keeps the wheel scrolling the panel, unless the control has the focus.
void ignoreWheelUntilFocused(QWidget& widget);

/// Puts the controls of a widget that was added late just before `next` in the Tab order.
void joinTabOrder(QWidget& added, QWidget& next);

QVBoxLayout* columnIn(QWidget* parent, int margin = 0, int spacing = 6);
QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);

/// A heading that folds its content away.
class Section : public QWidget {
  Q_OBJECT

 public:
  Section(const QString& title, QWidget* content, bool open, bool minor = false);
  /// At the right end of the heading.
  void addToHeading(QWidget* widget) { headingRow_->addWidget(widget); }
  bool isOpen() const { return heading_->isChecked(); }
  void setOpen(bool open) { heading_->setChecked(open); }

 private:
  QToolButton* heading_;
  QHBoxLayout* headingRow_;
};

}  // namespace sarah::ui
