#pragma once

#include <QTableWidget>

#include "core/data/dataset.h"
#include "core/data/import_report.h"

namespace sarah::ui {

/// The first rows of a data file, and a table's last ones. Above each column, its role can be
/// changed, and a click on a column makes it the label. A click on a line's number offers it as the
/// header or as the end of the data.
class PreviewTable : public QTableWidget {
  Q_OBJECT

 public:
  PreviewTable();
  /// `loaded` is null if the file was refused.
  void showFile(const ImportReport& report, const PreparedData* loaded);

 signals:
  void roleChosen(const std::string& column, sarah::ColumnRole role);
  void labelChosen(const std::string& column);
  void headerLineChosen(sarah::Index line);
  void lastLineChosen(sarah::Index line);

 private:
  void showCells(const ImportReport& report);
  void listLines(const ImportReport& report);
  void addColumn(const ColumnReport& about, std::size_t source);
  void addCells(std::size_t source, const ColumnReport* about);
  void offerLine(int row);
  void chooseAsLabel(int column);
  void showFeatures(const PreparedData& loaded);

  /// Those that are shown; empty for a file without columns.
  std::vector<ColumnReport> columns_;
  /// One for each row. That of the roles, and one that stands for a gap, has no number and no
  /// cells.
  std::vector<PreviewLine> lines_;
};

}  // namespace sarah::ui
