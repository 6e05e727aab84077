#include "ui/authoring/class_table.h"

#include <QFileInfo>
#include <QHeaderView>

#include "ui/look/icons.h"
#include "ui/look/look.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kNameColumn = 0;
constexpr int kScoreColumn = 1;
constexpr int kFirstTaskColumn = 2;

QString verdictOf(const Mark& mark) {
  if (!mark.attempted) return "Not tried";
  if (!mark.right) return "Wrong. " + qt(mark.fault.text);
  return mark.attempt.sawSolution ? "Right, after a look at the solution" : "Right";
}

}  // namespace

QString studentName(const GradedFile& file) {
  return (file.name.empty() ? QFileInfo(qt(file.path)).fileName() : qt(file.name)).simplified();
}

QString taskName(TaskKind kind) {
  static const std::map<TaskKind, QString> names{
      {TaskKind::Prediction, "Prediction"},   {TaskKind::Sketch, "Sketch"},
      {TaskKind::Challenge, "Challenge"},     {TaskKind::Exercise, "Exercise"},
      {TaskKind::Calculation, "Calculation"}, {TaskKind::Closing, "Question"}};
  return names.at(kind);
}

ClassTable::ClassTable() {
  setObjectName("class-table");
  setAccessibleName("The class's marks");
  setEditTriggers(NoEditTriggers);
  setSelectionMode(SingleSelection);
  setTabKeyNavigation(false);
  setFrameShape(NoFrame);
  setWordWrap(false);
  setHorizontalScrollMode(ScrollPerPixel);
  verticalHeader()->hide();
  horizontalHeader()->setSectionsClickable(false);
  viewport()->setCursor(Qt::PointingHandCursor);
  const auto choose = [this](int row, int column) {
    if (row < 0) return;
    emit chosen(row > 0 ? std::optional<std::size_t>(row - 1) : std::nullopt,
                column >= kFirstTaskColumn ? std::optional<std::size_t>(column - kFirstTaskColumn)
                                           : std::nullopt);
  };
  connect(this, &QTableWidget::currentCellChanged, this, choose);
}

QTableWidgetItem& ClassTable::put(int row, int column, const QString& text, const QString& help) {
  auto* cell = new QTableWidgetItem(text);
  cell->setTextAlignment(column == kNameColumn ? Qt::AlignLeft | Qt::AlignVCenter
                                               : Qt::AlignCenter);
  if (!help.isEmpty()) cell->setToolTip(plainTip(help));
  cell->setData(Qt::AccessibleTextRole, help.isEmpty() || column == kNameColumn ? text : help);
  setItem(row, column, cell);
  return *cell;
}

void ClassTable::showStudent(int row, const GradedFile& file) {
  const Theme& theme = look().theme;
  const QStringList notes = qt(file.trouble.empty() ? file.grade.notes : std::vector{file.trouble});
  QTableWidgetItem& name =
      put(row, kNameColumn, studentName(file), (QStringList{qt(file.path)} + notes).join('\n'));
  if (!notes.isEmpty()) name.setIcon(icon(Glyph::Warning));
  const std::vector<Mark>& marks = file.grade.marks;
  put(row, kScoreColumn,
      file.trouble.empty()
          ? QString("%1 of %2").arg(std::ranges::count(marks, true, &Mark::right)).arg(marks.size())
          : "unreadable");
  for (int column = kFirstTaskColumn; const Mark& mark : allMarksOf(file.grade)) {
    const bool wasShown = mark.right && mark.attempt.sawSolution;
    const QString sign = mark.right ? (wasShown ? "✓ shown" : "✓") : "✗";
    QTableWidgetItem& cell = put(row, column++, mark.attempted ? sign : "–", verdictOf(mark));
    const bool isJudged = mark.attempted && !wasShown;
    const QColor colour = mark.right ? theme.success() : theme.warning;
    cell.setForeground(isJudged ? colour : theme.mutedText);
    if (isJudged) cell.setBackground(blend(theme.background, colour, 0.1));
  }
}

void ClassTable::showClass(const Lesson& lesson, const std::vector<GradedFile>& files,
                           const std::vector<TaskSummary>& tasks) {
  const QSignalBlocker quiet(this);
  const std::pair current(currentRow(), currentColumn());
  clearContents();
  setRowCount(static_cast<int>(files.size()) + 1);
  setColumnCount(kFirstTaskColumn + static_cast<int>(tasks.size()));
  setHorizontalHeaderLabels({"Student", "Score"});
  const Index readable = std::ranges::count(files, std::string(), &GradedFile::trouble);
  Index marks = 0;
  for (int column = kFirstTaskColumn; const TaskSummary& summary : tasks) {
    const bool isClosing = summary.task.kind == TaskKind::Closing;
    auto* heading = new QTableWidgetItem(
        (isClosing ? "Closing" : QString("Step %1").arg(summary.task.step + 1)) + "\n" +
        taskName(summary.task.kind));
    heading->setToolTip(plainTip(isClosing ? "The students' own check, which is not in the score"
                                           : qt(lesson.steps[summary.task.step].title)));
    setHorizontalHeaderItem(column, heading);
    put(0, column++, QString("%1 of %2").arg(summary.right).arg(readable),
        QString("%1 right, of %2 who tried").arg(summary.right).arg(summary.attempted));
    marks += isClosing ? 0 : summary.right;
  }
  put(0, kNameColumn, "The whole class");
  put(0, kScoreColumn,
      readable > 0
          ? "mean " +
                QString::number(static_cast<double>(marks) / static_cast<double>(readable), 'f', 1)
          : "");
  QFont strong = font();
  strong.setWeight(QFont::DemiBold);
  for (int column = 0; column < columnCount(); ++column) item(0, column)->setFont(strong);
  for (int row = 1; const GradedFile& file : files) showStudent(row++, file);
  resizeColumnsToContents();
  for (int column = kScoreColumn; column < columnCount(); ++column)
    setColumnWidth(column, columnWidth(column) + 16);
  setColumnWidth(kNameColumn, std::clamp(columnWidth(kNameColumn) + 12, 140, 220));
  setCurrentCell(current.first, current.second);
}

}  // namespace sarah::ui
