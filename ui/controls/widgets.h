#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>
#include <functional>

/// Small helpers that keep the window's widgets alike.
namespace sarah::ui {

enum class Tone : std::uint8_t { Normal, Muted, Warning };

/// A wrapping label that never reads its text as HTML.
QLabel* plainLabel(const QString& text = {}, Tone tone = Tone::Normal);
/// Shows the label only while it has text.
void setNote(QLabel& label, const QString& text);

/// Gives a control its tooltip, and its name for screen readers.
void describe(QWidget& widget, const QString& name, const QString& help);
/// `id` is its object name.
QPushButton* makeButton(const QString& id, const QString& text, const QString& help,
                        const std::function<void()>& action);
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
  bool isOpen() const { return heading_->isChecked(); }
  void setOpen(bool open) { heading_->setChecked(open); }

 private:
  QToolButton* heading_;
};

}  // namespace sarah::ui
