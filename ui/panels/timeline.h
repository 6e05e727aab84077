#pragma once

#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// The slider that scrubs all views together.
class Timeline : public QWidget {
  Q_OBJECT

 public:
  explicit Timeline(Laboratory& lab);

 private:
  void refresh();

  Laboratory* lab_;
  QSlider* slider_;
  QLabel* label_;
  QToolButton* scores_;
};

}  // namespace sarah::ui
