#pragma once

#include <QObject>
#include <QTimer>
#include <functional>

#include "core/course/coursework.h"

namespace sarah::ui {

/// The student's coursework, kept in a file. An answer is written at once, and a mere try or visit
/// after a moment.
///
/// Each write holds a lock, reads the file again, and merges this window's changes into that. So
/// two windows never undo each other's work.
class ProgressStore : public QObject {
  Q_OBJECT

 public:
  /// With no path, nothing is kept.
  explicit ProgressStore(QString path = {});
  ~ProgressStore() override;

  static QString usualPath();

  const Coursework& coursework() const { return coursework_; }
  void changeStep(const std::string& lesson, const std::string& step,
                  const std::function<void(StepWork&)>& change);
  /// For a change to an earlier state of the step's work, such as the one that an editor shows.
  void mergeStep(const std::string& lesson, const std::string& step, const StepWork& before,
                 const StepWork& after);
  /// Adds work that was done elsewhere.
  void takeIn(const Coursework& other);
  void setName(const std::string& name);
  /// Forgets one lesson, or with no key all of them.
  void reset(const std::string& lesson = {});
  /// Writes what has changed, and takes in what other windows have written.
  void flush();

  /// Why the last changes could not be written. It is empty if they have been.
  const QString& trouble() const { return trouble_; }
  /// Notes that the coursework as it is now has been saved to another file.
  void noteCopyMade() { copied_ = coursework_; }
  /// Whether some work is in no file.
  bool isAtRisk() const { return !pending_.empty() && copied_ != coursework_; }

 signals:
  void changed();
  void troubleChanged();
  /// The file could not be read, and has been moved.
  void fileSetAside(const QString& message);

 private:
  using Change = std::function<void(Coursework&)>;

  void apply(const Change& change, bool isUrgent);
  Coursework readFile();
  void mergeWithFile();

  QString path_;
  Coursework coursework_;
  /// What the file held when it was last read or written.
  Coursework written_;
  /// The changes since then, to be made again on what it holds now.
  std::vector<Change> pending_;
  std::optional<Coursework> copied_;
  QTimer timer_;
  QString trouble_;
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
