#pragma once

#include <QFrame>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// One line that says what the opening picture shows, and leads to the course. It shows only while
/// it is true, and once dismissed it never comes back.
class Welcome : public QFrame {
  Q_OBJECT

 public:
  explicit Welcome(Laboratory& lab);

 signals:
  void courseWanted();

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  void refresh();

  Laboratory* lab_;
  bool over_;
};

}  // namespace sarah::ui
