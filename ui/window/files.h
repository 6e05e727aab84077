#pragma once

#include <QObject>

#include "ui/window/workbench.h"

namespace sarah::ui {

/// Opening and saving. A file replaces the experiment only once it is known to run.
class Files : public QObject {
  Q_OBJECT

 public:
  explicit Files(const Workbench& bench) : bench_(bench) {}

  void startNew();
  void askAndOpen();
  void open(const QString& path);
  void askForData();
  void askForTestData();
  /// These return false if the user cancels, or if it fails.
  bool save();
  bool saveAs();
  bool saveTo(const QString& path);
  /// Offers to save unsaved work before it is replaced.
  bool mayDiscard();

 private:
  /// Loads the experiment's data off the GUI thread, and hands it to `adopt` if it can run.
  void checkThen(const QString& name, std::function<Experiment()> read,
                 std::function<void(const Experiment&)> adopt);

  Workbench bench_;
};

}  // namespace sarah::ui
