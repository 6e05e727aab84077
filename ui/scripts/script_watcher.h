#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Reloads each script that follows a file, when another program saves that file.
class ScriptWatcher : public QObject {
  Q_OBJECT

 public:
  explicit ScriptWatcher(const Workbench& bench);

 private:
  void matchFiles();
  void reload();

  Workbench bench_;
  QFileSystemWatcher watcher_;
  /// An editor may take several steps to save.
  QTimer settled_;
  /// Each file's text or error when it was last read, so that a change to its neighbours is none.
  std::map<std::string, std::string> lastRead_;
};

}  // namespace sarah::ui
