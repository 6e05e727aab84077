#pragma once

#include <QObject>
#include <QTimer>
#include <functional>

#include "core/course/coursework.h"

namespace sarah::ui {

/// The student's coursework, kept in a file. Changes are written after a moment, and at the end.
///
/// Each write first reads the file again and replaces only the steps that this window has changed,
/// so that two windows do not undo each other's work.
class ProgressStore : public QObject {
  Q_OBJECT

 public:
  /// With no path, nothing is kept.
  explicit ProgressStore(QString path = {});
  ~ProgressStore() override { flush(); }

  static QString usualPath();

  const Coursework& coursework() const { return coursework_; }
  void changeStep(const std::string& lesson, const std::string& step,
                  const std::function<void(StepWork&)>& change);
  void setName(const std::string& name);
  /// Forgets one lesson, or with no key all of them.
  void reset(const std::string& lesson = {});
  /// Writes what has changed, and takes in what other windows have written.
  void flush();

 signals:
  void changed();
  void failed(const QString& message);

 private:
  void apply(const std::function<void(Coursework&)>& change);
  Coursework readFile();

  QString path_;
  Coursework coursework_;
  /// The changes since the last write, to be made again on what the file then holds.
  std::vector<std::function<void(Coursework&)>> pending_;
  QTimer timer_;
  bool warned_ = false;
};

/// One step's place in a store.
struct StepRecord {
  ProgressStore* store;
  std::string lesson;
  std::string step;

  StepWork work() const;
  void change(const std::function<void(StepWork&)>& change) const {
    store->changeStep(lesson, step, change);
  }
};

}  // namespace sarah::ui
