#pragma once

#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// While a prediction is open, the letter of a choice makes that choice, whatever else the key does
/// at other times.
class PredictionKeys : public QObject {
 public:
  /// It lives as long as `window`.
  PredictionKeys(Classroom& classroom, QWidget& window);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  Classroom* classroom_;
};

}  // namespace sarah::ui
