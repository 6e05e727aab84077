#pragma once

#include <QObject>
#include <functional>
#include <optional>

#include "core/session/session.h"

namespace sarah::ui {

/// One piece of work off the GUI thread, such as opening a file. A new one cancels the last.
class Errand : public QObject {
  Q_OBJECT

 public:
  /// What to do with the result, back on the GUI thread.
  using Sequel = std::function<void()>;

  explicit Errand(QObject* parent);

  void start(const std::string& description, std::function<Sequel(Monitor&)> work);
  void cancel();
  std::optional<Activity> activity() const;

 signals:
  void failed(const QString& message);
  void activityChanged();

 private:
  void collect();

  JobHost host_;
  Job<Sequel> job_;
  std::string description_;
};

}  // namespace sarah::ui
