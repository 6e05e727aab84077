#include "ui/window/guarded_application.h"

#include <QFileOpenEvent>
#include <QThread>
#include <QTimer>
#include <cstdio>
#include <new>

namespace sarah::ui {

bool GuardedApplication::notify(QObject* receiver, QEvent* event) {
  try {
    return QApplication::notify(receiver, event);
  } catch (const std::bad_alloc&) {
    report("There is not enough memory.");
  } catch (const std::exception& fault) {
    report(fault.what());
  } catch (...) {
    report("The cause is unknown.");
  }
  return true;
}

bool GuardedApplication::event(QEvent* event) {
  if (event->type() != QEvent::FileOpen) return QApplication::event(event);
  emit fileRequested(static_cast<QFileOpenEvent*>(event)->file());
  return true;
}

void GuardedApplication::report(const char* cause) noexcept {
  // A fault in drawing can recur with every widget, and is told once.
  if (QThread::currentThread() != thread() || reportIsDue_) return;
  try {
    QTimer::singleShot(0, this, [this, text = QString(cause)] {
      reportIsDue_ = false;
      emit faultCaught(text);
    });
    reportIsDue_ = true;
  } catch (const std::bad_alloc&) {
    static_cast<void>(std::fputs("sarahlab: there is not enough memory.\n", stderr));
  }
}

}  // namespace sarah::ui
