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

QString columnHint(const ColumnReport& about) {
  return about.isLabel ? "This column is the label" : "Click to make this column the label";
}

}  // namespace

PreviewTable::PreviewTable() {
  setEditTriggers(NoEditTriggers);
  setSelectionMode(NoSelection);
  setTabKeyNavigation(false);
  setAccessibleName("Preview of the data");
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(24);
  verticalHeader()->setMinimumWidth(36);
  verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  verticalHeader()->viewport()->setCursor(Qt::PointingHandCursor);
  setCornerButtonEnabled(false);
  horizontalHeader()->setTextElideMode(Qt::ElideRight);
  horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  connect(horizontalHeader(), &QHeaderView::sectionClicked, this, &PreviewTable::chooseAsLabel);
  connect(this, &QTableWidget::cellClicked, this, [this](int row, int column) {
    const bool isData = !columns_.empty() && !lines_[row].skipped;
    isData ? chooseAsLabel(column) : offerLine(row);
  });
  connect(verticalHeader(), &QHeaderView::sectionClicked, this, &PreviewTable::offerLine);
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
  lines_.clear();
  verticalHeader()->setVisible(!report.lines.empty());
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

void PreviewTable::offerLine(int row) {
  const Index line = row < std::ssize(lines_) ? lines_[row].number : 0;
  if (line == 0) return;
  auto* menu = new QMenu(this);
  menu->setObjectName("line-menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addAction(QString("Line %1 is the header").arg(line), this,
                  [this, line] { emit headerLineChosen(line); });
  menu->addAction(QString("The data ends on line %1").arg(line), this,
                  [this, line] { emit lastLineChosen(line); });
  menu->popup(verticalHeader()->mapToGlobal(QPoint(0, rowViewportPosition(row) + rowHeight(row))));
}

void PreviewTable::listLines(const ImportReport& report) {
  if (!report.columns.empty()) lines_.emplace_back();
  for (const PreviewLine& line : report.lines) {
    if (line.afterGap) lines_.push_back({.afterGap = true});
    lines_.push_back(line);
  }
  if (report.lines.empty()) {
    for (const std::vector<std::string>& cells : report.preview) lines_.push_back({.cells = cells});
  }
  setRowCount(static_cast<int>(lines_.size()));
  for (int row = 0; row < rowCount(); ++row) {
    const PreviewLine& line = lines_[row];
    auto* number = new QTableWidgetItem(line.afterGap ? "⋮" : "");
    number->setTextAlignment(Qt::AlignCenter);
    setVerticalHeaderItem(row, number);
    if (line.number == 0) continue;
    number->setText(QString::number(line.number));
    number->setForeground(palette().color(QPalette::Highlight));
    number->setToolTip("Click to make this line the header, or the last line of data");
  }
}

void PreviewTable::showCells(const ImportReport& report) {
  listLines(report);
  const Index count = std::ssize(report.columns);
  for (Index source = 0; source < count; ++source) {
    // Of a wide table, the last column and the label are shown too.
    if (source < kMostColumns || source + 1 == count || report.columns[source].isLabel)
      addColumn(report.columns[source], source);
  }
  if (count > 0) return;
  // No table was found, so the lines are shown as they are.
  for (const PreviewLine& line : report.lines) {
    while (columnCount() < std::ssize(line.cells)) {
      insertColumn(columnCount());
      addCells(columnCount() - 1, nullptr);
    }
  }
}

void PreviewTable::addColumn(const ColumnReport& about, std::size_t source) {
  columns_.push_back(about);
  const int column = columnCount();
  insertColumn(column);
  auto* heading = new QTableWidgetItem(qt(about.name).simplified());
  heading->setToolTip(columnHint(about));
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
  addCells(source, &about);
}

/// Fills the last column. `about` is null if no table was found.
void PreviewTable::addCells(std::size_t source, const ColumnReport* about) {
  for (int row = 0; row < rowCount(); ++row) {
    const PreviewLine& line = lines_[row];
    if (source >= line.cells.size()) continue;
    auto* item = new QTableWidgetItem(qt(line.cells[source]).left(200));
    setItem(row, columnCount() - 1, item);
    if (about == nullptr) continue;
    const bool isUnused = line.skipped || line.dropped;
    const bool isLabel = about->isLabel && !isUnused;
    QFont font = item->font();
    font.setBold(isLabel);
    font.setStrikeOut(isUnused);
    item->setFont(font);
    item->setToolTip(isUnused ? "This line is skipped" : columnHint(*about));
    if (isLabel) item->setBackground(withAlpha(palette().color(QPalette::Highlight), 0.14));
    if (isUnused || about->role == ColumnRole::Ignore)
      item->setForeground(palette().color(QPalette::Disabled, QPalette::Text));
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
