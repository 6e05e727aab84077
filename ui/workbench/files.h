#pragma once

#include <QObject>
#include <QUrl>

#include "core/course/lesson.h"
#include "core/support/json_node.h"
#include "ui/controls/questions.h"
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
  /// What has been dropped or pasted. Data files join the comparison if there are several, or if
  /// that is in front.
  void openAll(const QList<QUrl>& urls);
  void openPaperGrid(const std::string& id);
  void askToCompare();
  /// Starts a new experiment on a data file.
  void askForData();
  /// Puts a data file under the present experiment, as one step that can be undone.
  void askToChangeData();
  void changeData(const QString& path);
  /// Cells copied from a spreadsheet, or a file copied in a file manager.
  void pasteData();
  void askForTestData();
  void showCatalogue();
  /// `then` is called once it is saved.
  void save(const Sequel& then = {});
  void saveAs(const Sequel& then = {});
  /// Returns false, with the reason in the banner, if it fails.
  bool saveTo(const QString& path);
  /// Goes on at once if there is no unsaved work, and otherwise asks about it. `cause` is a
  /// sentence on what is about to happen.
  void afterSaving(const QString& cause, const Sequel& then);

  /// Loads the experiment's data off the GUI thread, and hands it to `then` if it can run. Where
  /// the data has moved or is yet to be downloaded, it first offers to put that right.
  void checkThen(const Experiment& experiment, const Adopt& then);

 signals:
  /// The path is empty for a built-in one.
  void lessonRead(const sarah::Lesson& lesson, const QString& path);
  /// A lesson that only the editor can open. `fault` says why.
  void unfinishedLessonRead(const sarah::Lesson& lesson, const QString& path, const QString& fault);
  /// Files that students have handed in.
  void answersOpened(const QStringList& paths);
  /// A file was opened or saved.
  void used(const QString& path);

 private:
  /// Checks the experiment and makes it the document. `path` is where Save goes; it may be empty.
  void adopt(const Experiment& read, const QString& path);
  /// On a worker thread.
  Errand::Sequel readLesson(const JsonNode& root, const QString& path);
  void useTestData(const QString& path);
  void import(const DataSpec& spec);
  /// Returns whether the source is missing.
  bool offerToFind(const Experiment& experiment, std::string DataSpec::*source, const Adopt& then);

  Workbench bench_;
};

}  // namespace sarah::ui
