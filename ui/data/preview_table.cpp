#include "ui/data/preview_table.h"

#include <QComboBox>
#include <QHeaderView>

#include <QScrollBar>
#include <QTimer>
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/theme.h"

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
  connect(horizontalHeader(), &QHeaderView::sectionClicked, this, &PreviewTable::chooseAsLabel);
  connect(this, &QTableWidget::cellClicked, this,
          [this](int /*row*/, int column) { chooseAsLabel(column); });
}

void PreviewTable::chooseAsLabel(int column) {
  if (column < std::ssize(columns_) && !columns_[column].isLabel)
    emit labelChosen(columns_[column].name);
}

void PreviewTable::showFile(const ImportReport& report, const PreparedData* loaded) {
  const int scrolled = horizontalScrollBar()->value();
  setRowCount(0);
  setColumnCount(0);
  columns_.clear();
  horizontalHeader()->setDefaultSectionSize(report.hasColumns() ? 106 : 72);
  if (!report.hasColumns()) {
    if (loaded != nullptr) showFeatures(*loaded);
    return;
  }
  showCells(report);
  const auto label = static_cast<int>(std::ranges::find(columns_, true, &ColumnReport::isLabel) -
                                      columns_.begin());
  // Later, when the dialog has settled how much room the table has.
  QTimer::singleShot(0, this, [this, scrolled, label] {
    horizontalScrollBar()->setValue(scrolled);
    if (label < columnCount()) scrollTo(model()->index(0, label));
  });
}

void PreviewTable::showCells(const ImportReport& report) {
  setRowCount(static_cast<int>(report.preview.size()) + 1);
  const Index count = std::ssize(report.columns);
  for (Index source = 0; source < count; ++source) {
    // Of a wide table, the last column and the label are shown too.
    if (source < kMostColumns || source + 1 == count || report.columns[source].isLabel)
      addColumn(report, source);
  }
}

void PreviewTable::addColumn(const ImportReport& report, std::size_t source) {
  const ColumnReport& about = columns_.emplace_back(report.columns[source]);
  const int column = columnCount();
  insertColumn(column);
  const QString hint =
      about.isLabel ? "This column is the label" : "Click to make this column the label";
  auto* heading = new QTableWidgetItem(qt(about.name).simplified());
  heading->setToolTip(hint);
  setHorizontalHeaderItem(column, heading);
  setColumnWidth(column, std::clamp(horizontalHeader()->sectionSizeHint(column),
                                    columnWidth(column), 2 * columnWidth(column)));
  auto* role = new QComboBox;
  role->setObjectName(QString("role-%1").arg(source));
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
    auto* item = new QTableWidgetItem(qt(report.preview[row - 1][source]).left(200));
    QFont font = item->font();
    font.setBold(about.isLabel);
    item->setFont(font);
    item->setToolTip(hint);
    if (about.isLabel) item->setBackground(withAlpha(palette().color(QPalette::Highlight), 0.14));
    if (about.role == ColumnRole::Ignore)
      item->setForeground(palette().color(QPalette::Disabled, QPalette::Text));
    setItem(row, column, item);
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
