#include "ui/controls/text_view.h"

#include <QAbstractTextDocumentLayout>
#include <QMimeData>
#include <QPainter>
#include <QWheelEvent>
#include <QtMath>

#include "ui/look/look.h"
#include "ui/math/math_object.h"

namespace sarah::ui {

TextView::TextView() {
  setOpenLinks(false);
  setFrameShape(NoFrame);
  setContextMenuPolicy(Qt::NoContextMenu);
  setFocusPolicy(Qt::TabFocus);
  setAcceptDrops(false);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  viewport()->setAutoFillBackground(false);
  document()->setDocumentMargin(0);
  document()->setUndoRedoEnabled(false);
  enableFormulas(*document());
  connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
          &QWidget::updateGeometry);
}

QString TextView::spelledText() const {
  return textWithFormulas(*document());
}

QVariant TextView::loadResource(int /*type*/, const QUrl& /*name*/) {
  // Not a null variant, upon which Qt would look for the file itself.
  QImage blank(1, 1, QImage::Format_ARGB32);
  blank.fill(Qt::transparent);
  return blank;
}

QSize TextView::sizeHint() const {
  return {200, qCeil(document()->size().height())};
}

QMimeData* TextView::createMimeDataFromSelection() const {
  auto* copied = new QMimeData;
  copied->setText(textWithFormulas(textCursor()));
  return copied;
}

void TextView::paintEvent(QPaintEvent* event) {
  QTextBrowser::paintEvent(event);
  if (!hasFocus()) return;
  QPainter painter(viewport());
  painter.setPen(look().theme.link());
  painter.drawRect(viewport()->rect().adjusted(0, 0, -1, -1));
}

void TextView::wheelEvent(QWheelEvent* event) {
  event->ignore();
}

}  // namespace sarah::ui
