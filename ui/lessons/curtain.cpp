#include "ui/lessons/curtain.h"

#include <QEvent>

namespace sarah::ui {

Curtain::Curtain(QWidget& covered) : QLabel(&covered) {
  setObjectName("curtain");
  setText("The run appears here once you have made your prediction.");
  setProperty("tone", "muted");
  setStyleSheet("font-size: 17px");
  setAlignment(Qt::AlignCenter);
  setWordWrap(true);
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  covered.installEventFilter(this);
  hide();
}

void Curtain::setDrawn(bool drawn) {
  setGeometry(parentWidget()->rect());
  setVisible(drawn);
  raise();
}

bool Curtain::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Resize) setGeometry(parentWidget()->rect());
  return false;
}

}  // namespace sarah::ui
