#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/window/teaching.h"

namespace sarah::ui {

/// Keeps a copy of unsaved work, and offers back the copy of a window that ended without closing.
class Recovery : public QObject {
  Q_OBJECT

 public:
  Recovery(const Workbench& bench, Files& files, Teaching& teaching);
  /// An orderly end leaves nothing behind.
  ~Recovery() override;

  /// Where each window has a folder of its own.
  static QString root();
  void offerLeftovers();
  /// It also runs by itself, shortly after each change. Returns whether all unsaved work is in it.
  bool keepCopy();
  /// After an exception on the GUI thread: keeps a copy at once, and tells the user.
  void surviveFault(const QString& cause);

 private:
  void restore(const QString& folder);
  /// Each part comes back by itself, whatever state the other is in.
  void restoreParts(const QString& folder);

  Workbench bench_;
  Files* files_;
  Teaching* teaching_;
  Banner* offer_;
  QString folder_;
  /// Held while this window lives, which tells other windows that its copy is no leftover.
  QLockFile lock_;
  QTimer timer_;
  /// Those that could not be restored whole, and are not offered again by this window.
  QStringList passedOver_;
  bool warned_ = false;
};

}  // namespace sarah::ui
