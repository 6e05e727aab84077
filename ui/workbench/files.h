#pragma once

#include <QObject>

#include "core/course/lesson.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Opening and saving. A file replaces the experiment only once it is known to run.
class Files : public QObject {
  Q_OBJECT

 public:
  using Adopt = std::function<void(const Experiment&)>;

  explicit Files(const Workbench& bench) : bench_(bench) {}

  void startNew();
  void askAndOpen();
  /// An experiment, a lesson, an exported PNG, a data file, or a built-in lesson's id.
  void open(const QString& path);
  /// Starts a new experiment on a data file.
  void askForData();
  /// Puts a data file under the present experiment, as one step that can be undone.
  void askToChangeData();
  void changeData(const QString& path);
  /// Cells copied from a spreadsheet, or a file copied in a file manager.
  void pasteData();
  void askForTestData();
  void showCatalogue();
  /// These return false if the user cancels, or if it fails.
  bool save();
  bool saveAs();
  bool saveTo(const QString& path);
  /// Offers to save unsaved work before it is replaced.
  bool mayDiscard();

  /// Loads the experiment's data off the GUI thread, and hands it to `then` if it can run. Where
  /// the data has moved or is yet to be downloaded, it first offers to put that right.
  void checkThen(const Experiment& experiment, const Adopt& then);

 signals:
  void lessonRead(const sarah::Lesson& lesson);
  /// A file was opened or saved.
  void used(const QString& path);

 private:
  /// Checks the experiment and makes it the document. `path` is where Save goes; it may be empty.
  void adopt(const Experiment& read, const QString& path);
  void import(const DataSpec& spec);
  /// Returns whether the source is missing.
  bool offerToFind(const Experiment& experiment, std::string DataSpec::*source, const Adopt& then);

  Workbench bench_;
};

}  // namespace sarah::ui
