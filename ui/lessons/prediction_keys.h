#pragma once

#include <QWidget>

namespace sarah::ui {

/// While a prediction or a closing question is open, the letter of a choice makes that choice,
/// whatever else the key does at other times.
class PredictionKeys : public QObject {
 public:
  /// It lives as long as `window`.
  PredictionKeys(QWidget& panel, QWidget& window);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QWidget* panel_;
};

}  // namespace sarah::ui
