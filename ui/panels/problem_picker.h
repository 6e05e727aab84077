#pragma once

#include <QAbstractButton>
#include <QPixmap>
#include <memory>
#include <tuple>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// The problem's picture, name and size. A click drops down the pictures of all problems.
class ProblemButton : public QAbstractButton {
  Q_OBJECT

 public:
  explicit ProblemButton(Laboratory& lab);

  QSize sizeHint() const override { return {200, 54}; }

 signals:
  void dataFileWanted();

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void refresh();
  void showPictures();

  Laboratory* lab_;
  QString facts_;
  QPixmap picture_;
  /// What the picture was made from.
  std::tuple<ProblemKind, bool, std::shared_ptr<const Contours>> pictured_;
};

}  // namespace sarah::ui
