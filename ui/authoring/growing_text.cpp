#include "ui/authoring/growing_text.h"

#include <QAbstractTextDocumentLayout>
#include <QScrollArea>
#include <QScrollBar>
#include <QTextBlock>
#include <QtMath>

namespace sarah::ui {
namespace {

class Grower : public QObject {
 public:
  Grower(QPlainTextEdit& field, int lines) : QObject(&field), field_(&field), lines_(lines) {
    field.installEventFilter(this);
    connect(&field, &QPlainTextEdit::textChanged, this, &Grower::fit);
    // Later, once the panel has made room.
    connect(&field, &QPlainTextEdit::cursorPositionChanged, this, &Grower::followCursor,
            Qt::QueuedConnection);
    fit();
  }

  bool eventFilter(QObject* /*watched*/, QEvent* event) override {
    // Later, once the text has been wrapped to the new width.
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show)
      QMetaObject::invokeMethod(this, &Grower::fit, Qt::QueuedConnection);
    return false;
  }

 private:
  void fit() {
    const QTextDocument& document = *field_->document();
    const int line = field_->fontMetrics().lineSpacing();
    double height = 0;
    // Until it is shown, it has no true width to wrap to.
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
      height +=
          field_->isVisible() ? document.documentLayout()->blockBoundingRect(block).height() : line;
    field_->setFixedHeight(std::max(qCeil(height), lines_ * line + 4) +
                           qCeil(2 * document.documentMargin()) + 2 * field_->frameWidth());
    field_->verticalScrollBar()->setValue(0);
  }

  void followCursor() {
    for (QWidget* above = field_; field_->hasFocus() && above != nullptr;
         above = above->parentWidget()) {
      auto* area = qobject_cast<QScrollArea*>(above);
      if (area == nullptr) continue;
      const QPoint cursor = field_->mapTo(area->widget(), field_->cursorRect().center());
      area->ensureVisible(0, cursor.y(), 0, 2 * field_->fontMetrics().lineSpacing());
    }
  }

  QPlainTextEdit* field_;
  int lines_;
};

}  // namespace

void growWithText(QPlainTextEdit& field, int lines) {
  field.setLineWrapMode(QPlainTextEdit::WidgetWidth);
  field.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  field.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  new Grower(field, lines);
}

}  // namespace sarah::ui
