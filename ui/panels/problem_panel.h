#pragma once

#include <QToolButton>

#include "ui/controls/form.h"

namespace sarah::ui {

/// The kind of problem, its data and its regularisers.
class ProblemPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ProblemPanel(Laboratory& lab);

  /// It unfolds the rare settings, and is for the caller to place.
  QWidget* detailsButton() const { return details_; }

 signals:
  void dataFileWanted();
  void catalogueWanted();
  void testFileWanted();

 private:
  void addDataChoice(Form& form);
  void addScalingAdvice(Form& form);
  void addPreparation(Form& form);

  Laboratory* lab_;
  QToolButton* details_;
};

}  // namespace sarah::ui
