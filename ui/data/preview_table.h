#pragma once

#include <QTableWidget>

#include "core/data/dataset.h"
#include "core/data/import_report.h"

namespace sarah::ui {

/// The first rows of a data file. Above each column of a table, its role can be changed, and
/// a click on a column makes it the label.
class PreviewTable : public QTableWidget {
  Q_OBJECT

 public:
  PreviewTable();
  /// `loaded` is null if the file was refused.
  void showFile(const ImportReport& report, const PreparedData* loaded);

 signals:
  void roleChosen(const std::string& column, sarah::ColumnRole role);
  void labelChosen(const std::string& column);

 private:
  void showCells(const ImportReport& report);
  void addColumn(const ImportReport& report, std::size_t source);
  void chooseAsLabel(int column);
  void showFeatures(const PreparedData& loaded);

  /// Those that are shown; empty for a file without columns.
  std::vector<ColumnReport> columns_;
};

}  // namespace sarah::ui
