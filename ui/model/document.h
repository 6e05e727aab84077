#pragma once

#include <QObject>
#include <QUndoStack>
#include <functional>

#include "ui/model/snapshot.h"

namespace sarah::ui {

/// The experiment that is being edited, its file and its undo history.
class Document : public QObject {
  Q_OBJECT

 public:
  using Change = std::function<void(Experiment&)>;

  explicit Document(Experiment experiment);

  const Experiment& experiment() const { return experiment_; }
  /// One undoable step. If `change` throws, nothing has changed.
  void edit(const QString& name, const Change& change);
  /// The same, but it joins the edit before it if that has the same name and its drag has not
  /// ended.
  void drag(const QString& name, const Change& change);
  void endDrag() { ++gesture_; }
  /// Starts afresh, with no history. `path` is where Save goes; it may be empty.
  void replace(Experiment experiment, const QString& path);

  const QString& path() const { return path_; }
  bool modified() const { return !scratch_ && !history_.isClean(); }
  /// Trying out a lesson's controls is not unsaved work. It lasts until the next replace().
  void setScratch(bool scratch);
  /// Throws std::runtime_error, with the old file left whole.
  void save(const QString& path);
  QUndoStack& history() { return history_; }

 signals:
  /// Sent by replace() while the old experiment is still there.
  void aboutToBeReplaced();
  void changed();
  /// After changed(), when the experiment is a new one rather than an edit.
  void replaced();
  void fileStateChanged();

 private:
  class Edit;

  Experiment experiment_;
  /// The same experiment, in the form that the history keeps.
  Snapshot snapshot_;
  QString path_;
  QUndoStack history_;
  int gesture_ = 0;
  bool scratch_ = false;
};

}  // namespace sarah::ui
