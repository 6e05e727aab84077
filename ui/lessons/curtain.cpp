#include "ui/lessons/curtain.h"

#include <QEvent>

#include "ui/controls/widgets.h"

namespace sarah::ui {

Curtain::Curtain(QWidget& covered) : QLabel(&covered) {
  setObjectName("curtain");
  setText("The run appears here once you have made your prediction.");
  setTone(*this, Tone::Muted);
  setAlignment(Qt::AlignCenter);
  setWordWrap(true);
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  covered.installEventFilter(this);
  hide();
}

void Curtain::cover() {
  setGeometry(parentWidget()->rect());
  QFont large;
  large.setPixelSize(std::max(height() / 36, 14));
  setFont(large);
}

void Curtain::setDrawn(bool drawn) {
  cover();
  setVisible(drawn);
  raise();
}

bool Curtain::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Resize) cover();
  return false;
}

}  // namespace sarah::ui
