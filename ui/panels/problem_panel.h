#pragma once

#include "ui/controls/form.h"

namespace sarah::ui {

/// The kind of problem, its data and its regularisers.
class ProblemPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ProblemPanel(Laboratory& lab);

 signals:
  void dataFileWanted();
  void catalogueWanted();
  void testFileWanted();

 private:
  void addDataChoice(Form& form);
  void addScalingAdvice(Form& form);
  void addPreparation(Form& form);

  Laboratory* lab_;
};

}  // namespace sarah::ui
