#include "ui/data/preview_table.h"

#include <QComboBox>
#include <QHeaderView>

#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr Index kMostColumns = 200;
constexpr int kLabelChoice = 3;

}  // namespace

PreviewTable::PreviewTable() {
  setEditTriggers(NoEditTriggers);
  setSelectionMode(NoSelection);
  setTabKeyNavigation(false);
  setAccessibleName("Preview of the data");
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(24);
  horizontalHeader()->setTextElideMode(Qt::ElideRight);
  horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void PreviewTable::showFile(const ImportReport& report, const PreparedData* loaded) {
  setRowCount(0);
  setColumnCount(0);
  horizontalHeader()->setDefaultSectionSize(report.format == DataFormat::Table ? 106 : 72);
  if (report.format == DataFormat::Table) {
    showCells(report);
  } else if (loaded != nullptr) {
    showFeatures(*loaded);
  }
}

void PreviewTable::showCells(const ImportReport& report) {
  setColumnCount(static_cast<int>(std::min(std::ssize(report.columns), kMostColumns)));
  setRowCount(static_cast<int>(report.preview.size()) + 1);
  for (int column = 0; column < columnCount(); ++column) {
    const ColumnReport& about = report.columns[column];
    setHorizontalHeaderItem(column, new QTableWidgetItem(qt(about.name).simplified()));
    setColumnWidth(column, std::clamp(horizontalHeader()->sectionSizeHint(column),
                                      columnWidth(column), 2 * columnWidth(column)));
    auto* role = new QComboBox;
    role->setObjectName(QString("role-%1").arg(column));
    role->addItems({"Number", "Category", "Left out", "Label"});
    role->setCurrentIndex(about.isLabel ? kLabelChoice : static_cast<int>(about.role));
    describe(*role, "Role of " + qt(about.name), "What becomes of the column " + qt(about.name));
    ignoreWheelUntilFocused(*role);
    connect(role, &QComboBox::activated, this, [this, name = about.name](int choice) {
      choice == kLabelChoice ? emit labelChosen(name)
                             : emit roleChosen(name, static_cast<ColumnRole>(choice));
    });
    setCellWidget(0, column, role);
    for (int row = 1; row < rowCount(); ++row) {
      auto* item = new QTableWidgetItem(qt(report.preview[row - 1][column]).left(200));
      QFont font = item->font();
      font.setBold(about.isLabel);
      item->setFont(font);
      if (about.role == ColumnRole::Ignore) item->setFlags(Qt::NoItemFlags);
      setItem(row, column, item);
    }
  }
}

void PreviewTable::showFeatures(const PreparedData& loaded) {
  const FeatureMatrix& features = loaded.train.features;
  setColumnCount(static_cast<int>(std::min(features.columns(), kMostColumns)) + 1);
  setRowCount(static_cast<int>(std::min(features.rows(), ImportReport::kPreviewRows)));
  QStringList names{"Label"};
  for (int column = 1; column < columnCount(); ++column) names << QString::number(column);
  setHorizontalHeaderLabels(names);
  for (int i = 0; i < rowCount(); ++i) {
    setItem(i, 0, new QTableWidgetItem(qt(labelName(loaded.train.labels[i], loaded.classNames))));
    const Row row = features.row(i);
    for (Index k = 0; k < row.size && row.column(k) < kMostColumns; ++k) {
      setItem(i, static_cast<int>(row.column(k)) + 1,
              new QTableWidgetItem(prettyNumber(row.values[k], 5)));
    }
  }
}

}  // namespace sarah::ui
