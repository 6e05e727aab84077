#pragma once

#include <QObject>

#include "ui/window/workbench.h"

namespace sarah::ui {

/// Opening and saving. A file replaces the experiment only once it is known to run.
class Files : public QObject {
  Q_OBJECT

 public:
  using Adopt = std::function<void(const Experiment&)>;

  explicit Files(const Workbench& bench) : bench_(bench) {}

  void startNew();
  void askAndOpen();
  /// An experiment, an exported PNG or a data file.
  void open(const QString& path);
  void askForData();
  void askForTestData();
  void showCatalogue();
  /// These return false if the user cancels, or if it fails.
  bool save();
  bool saveAs();
  bool saveTo(const QString& path);
  /// Offers to save unsaved work before it is replaced.
  bool mayDiscard();

  /// Loads the experiment's data off the GUI thread, and hands it to `adopt` if it can run. Where
  /// the data has moved or is yet to be downloaded, it first offers to put that right.
  void checkThen(const Experiment& experiment, const Adopt& adopt);

 private:
  void import(const DataSpec& spec);
  /// Returns whether the source is missing.
  bool offerToFind(const Experiment& experiment, std::string DataSpec::*source, const Adopt& adopt);

  Workbench bench_;
};

}  // namespace sarah::ui
