#pragma once

#include <QWidget>
#include <cstddef>

namespace sarah::ui {

/// Where in a lesson the reader is: a dot for each page, or words if there are too many.
class StepDots : public QWidget {
 public:
  void setPlace(std::size_t page, std::size_t pages, const QString& inWords);
  QSize sizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  int page_ = 0;
  int pages_ = 0;
};

}  // namespace sarah::ui
