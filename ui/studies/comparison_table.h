#pragma once

#include <QTableWidget>

#include "core/session/comparison_findings.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Under the Compare page: a row for each method and a column for each data set. A click on a cell
/// shows what was tried there.
class ComparisonTable : public QTableWidget {
  Q_OBJECT

 public:
  explicit ComparisonTable(const Workbench& bench);

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void refresh();
  void fit();
  void showColumn(int column, const ComparisonRow& row);
  void openCell(int row, int column);
  void showTries(std::size_t place, std::size_t method);

  Workbench bench_;
  /// For each row, its method's place in the experiment.
  std::vector<std::size_t> methods_;
};

}  // namespace sarah::ui
