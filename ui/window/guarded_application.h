#pragma once

#include <QApplication>

namespace sarah::ui {

/// The one barrier for exceptions on the GUI thread. Every slot and all drawing run inside
/// notify(), so a fault there abandons that one event, and the program and the user's work go on.
class GuardedApplication : public QApplication {
  Q_OBJECT

 public:
  using QApplication::QApplication;
  bool notify(QObject* receiver, QEvent* event) override;

 signals:
  /// Sent from the event loop, after the failed event has unwound.
  void faultCaught(const QString& cause);
  /// macOS asks in this way, and not by an argument, for a file to be opened.
  void fileRequested(const QString& path);

 protected:
  bool event(QEvent* event) override;

 private:
  void report(const char* cause) noexcept;

  bool reportIsDue_ = false;
};

}  // namespace sarah::ui
