#include "ui/studies/comparison_table.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <algorithm>
#include <cmath>

#include "core/experiment/comparison.h"
#include "core/reports/report.h"
#include "ui/controls/widgets.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/figures/method_look.h"
#include "ui/qt_text.h"
#include "ui/studies/tries_dialog.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// A cell has two lines, each with a main text and a quieter one after it.
struct CellWords {
  QString median;
  QString spread;
  QString passes;
  QString settings;
  bool warns = false;
};

constexpr int kWordsRole = Qt::UserRole;
constexpr int kLeadsRole = Qt::UserRole + 1;
constexpr int kWarnsRole = Qt::UserRole + 2;

class ComparedCellPainter : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  void paint(QPainter* painter, const QStyleOptionViewItem& option,
             const QModelIndex& index) const override {
    const QStringList words = index.data(kWordsRole).toStringList();
    if (words.size() < 4) return;
    painter->save();
    const bool hasKeys = option.state.testFlag(QStyle::State_HasFocus) &&
                         option.state.testFlag(QStyle::State_KeyboardFocusChange);
    if (option.state.testFlag(QStyle::State_MouseOver) || hasKeys)
      painter->fillRect(option.rect, look().tint);
    painter->setPen(look().line);
    painter->drawLine(option.rect.topLeft(), option.rect.topRight());
    const int height = option.fontMetrics.height();
    QRect line = option.rect.adjusted(8, (option.rect.height() + 1) / 2 - height, -4, 0);
    line.setHeight(height);
    QFont font = option.font;
    font.setWeight(index.data(kLeadsRole).toBool() ? QFont::Bold : QFont::Normal);
    drawLine(*painter, line, font, words[0], words[1]);
    line.translate(0, height);
    if (index.data(kWarnsRole).toBool()) {
      line.setRight(line.right() - height);
      icon(Glyph::Warning).paint(painter, {line.topRight(), QSize(height, height)});
    }
    drawLine(*painter, line, option.font, words[2], words[3]);
    painter->restore();
  }

 private:
  static void drawLine(QPainter& painter, QRect room, QFont font, const QString& main,
                       const QString& aside) {
    for (const QString* text : {&main, &aside}) {
      painter.setFont(font);
      painter.setPen(text == &main ? look().theme.text : look().theme.mutedText);
      const QFontMetrics metrics(font);
      painter.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                       metrics.elidedText(*text, Qt::ElideRight, room.width()));
      if (!text->isEmpty()) room.setLeft(room.left() + metrics.horizontalAdvance(*text + "  "));
      font.setWeight(QFont::Normal);
      font.setPointSizeF(0.9 * font.pointSizeF());
    }
  }
};

CellWords unfinishedWords(const ComparisonRow& row, const ComparisonCell& cell, bool stopped) {
  if (!row.missing.empty()) return {.spread = "Click to download"};
  if (const std::string trouble = row.trouble + cell.trouble; !trouble.empty())
    return {.median = "cannot run", .settings = qt(trouble).simplified(), .warns = true};
  const QString waiting = stopped ? "stopped" : "waiting";
  if (!cell.tuning) return {.spread = cell.isRunning ? "tuning…" : waiting};
  return {.spread = cell.isRunning ? "running fresh seeds…" : waiting,
          .settings = qt(tunedSettingsText(cell.tuning->best, row.facts.constants))};
}

CellWords finishedWords(const ComparisonRow& row, const ComparisonCell& cell,
                        const CellScores& scores) {
  const Baseline baseline = row.baseline();
  const auto residual = [&](double value, int digits) -> QString {
    if (value <= baseline.precisionFloor) return baseline.certified ? "floor" : "best";
    return std::isfinite(value) ? prettyNumber(value, digits) : "diverged";
  };
  const QString low = residual(scores.spread.low, 1);
  const QString high = residual(scores.spread.high, 1);
  return {residual(scores.median, 2), low == high ? "" : low + " to " + high,
          std::isfinite(scores.passesToTarget) ? prettyNumber(scores.passesToTarget, 3) + " passes"
                                               : "",
          qt(tunedSettingsText(cell.tuning->best, row.facts.constants)),
          !cell.tuning->warnings.empty() || scores.diverged > 0};
}

QString sentencesOf(const CellWords& words, const ComparisonCell& cell, double target) {
  if (!cell.seeds) return (words.median + words.spread + "\n" + words.settings).trimmed();
  QStringList lines{"Median residual: " + words.median};
  if (!words.spread.isEmpty()) lines << "10th to 90th percentile: " + words.spread;
  lines << "To the target of " + prettyNumber(target) + ": " +
               (words.passes.isEmpty() ? "not reached" : words.passes);
  if (!words.settings.isEmpty()) lines << "Settings: " + words.settings;
  if (cell.seeds->diverged > 0)
    lines << QString("%1 of %2 seeds diverged.").arg(cell.seeds->diverged).arg(cell.seeds->seeds);
  return (lines + qt(cell.tuning->warnings)).join('\n');
}

}  // namespace

ComparisonTable::ComparisonTable(const Workbench& bench) : bench_(bench) {
  setObjectName("comparison-table");
  setAccessibleName("The comparison's table");
  setEditTriggers(NoEditTriggers);
  setSelectionMode(NoSelection);
  setTabKeyNavigation(false);
  setShowGrid(false);
  setFrameShape(NoFrame);
  setCornerButtonEnabled(false);
  setMouseTracking(true);
  setHorizontalScrollMode(ScrollPerPixel);
  setItemDelegate(new ComparedCellPainter(this));
  viewport()->setCursor(Qt::PointingHandCursor);
  viewport()->setAttribute(Qt::WA_Hover);
  horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  horizontalHeader()->setTextElideMode(Qt::ElideRight);
  verticalHeader()->setTextElideMode(Qt::ElideRight);
  verticalHeader()->setMaximumWidth(170);
  for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setSectionsClickable(false);
  }
  hide();
  connect(&bench.lab, &Laboratory::frameDue, this, &ComparisonTable::refresh);
  connect(this, &QTableWidget::cellClicked, this, &ComparisonTable::openCell);
  connect(this, &QTableWidget::cellEntered, this,
          [this](int row) { emit bench_.lab.methodPointedAt(methods_.at(row)); });
}

void ComparisonTable::resizeEvent(QResizeEvent* event) {
  QTableWidget::resizeEvent(event);
  fit();
}

void ComparisonTable::leaveEvent(QEvent* /*event*/) {
  emit bench_.lab.methodPointedAt(std::nullopt);
}

void ComparisonTable::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
    return QTableWidget::keyPressEvent(event);
  if (currentItem() != nullptr) openCell(currentRow(), currentColumn());
}

void ComparisonTable::refresh() {
  const Results& results = bench_.lab.results();
  const Experiment& experiment = results.experiment;
  methods_.clear();
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    if (!experiment.methods[k].hidden) methods_.push_back(k);
  }
  setVisible(experiment.studies.front == Panel::Comparison && results.comparison &&
             !results.comparison->rows.empty() && !methods_.empty());
  setRowCount(isHidden() ? 0 : static_cast<int>(methods_.size()));
  if (isHidden()) return;
  setColumnCount(static_cast<int>(results.comparison->rows.size()));
  const std::vector<std::string> names = legendNames(experiment);
  for (int row = 0; row < rowCount(); ++row) {
    const std::size_t method = methods_[row];
    auto* item = new QTableWidgetItem(spelt(usersText(names[method], experiment.view.usesTex)));
    QPixmap swatch(10, 10);
    swatch.fill(colourOf(experiment.methods[method], bench_.lab.theme()));
    item->setIcon(swatch);
    setVerticalHeaderItem(row, item);
  }
  for (int column = 0; column < columnCount(); ++column)
    showColumn(column, results.comparison->rows[column]);
  fit();
}

void ComparisonTable::fit() {
  const Theme& theme = bench_.lab.theme();
  QFont type = QApplication::font();
  type.setPointSizeF(type.pointSizeF() * (theme.isPresented() ? 1.1 * theme.screenZoom : 0.95));
  setFont(type);
  const int line = 2 * fontMetrics().height() + 5;
  const int least = 15 * fontMetrics().horizontalAdvance('m');
  const int columns = std::max(columnCount(), 1);
  verticalHeader()->setDefaultSectionSize(line);
  horizontalHeader()->setDefaultSectionSize(std::max(viewport()->width() / columns, least));
  // The figure keeps the larger part of the window.
  const int rows = std::min(rowCount(), std::max(window()->height() * 28 / 100 / line, 2));
  const bool scrolls = columns * least > viewport()->width();
  setFixedHeight(horizontalHeader()->sizeHint().height() + rows * line +
                 (scrolls ? horizontalScrollBar()->sizeHint().height() : 0));
}

void ComparisonTable::showColumn(int column, const ComparisonRow& row) {
  const double target = comparisonTarget(bench_.lab.experiment());
  auto* heading = new QTableWidgetItem(qt(row.name).simplified());
  if (row.facts.optimum) {
    heading->setToolTip(plainTip(qt(row.name + ": " + constantsText(row.facts.constants))));
    if (!row.baseline().certified) heading->setText(heading->text() + " (above the best found)");
  }
  setHorizontalHeaderItem(column, heading);

  // Below the floor one residual is as good as another, and the passes decide.
  using Merit = std::pair<double, double>;
  std::vector<Merit> merits(methods_.size(), {kInfinity, kInfinity});
  for (int k = 0; k < rowCount(); ++k) {
    const ComparisonCell& cell = row.cells[methods_[k]];
    CellWords words = unfinishedWords(row, cell, bench_.lab.results().stopped);
    if (cell.seeds) {
      const CellScores scores = scoresOf(row, *cell.seeds, target);
      words = finishedWords(row, cell, scores);
      merits[k] = {std::max(scores.median, row.baseline().precisionFloor), scores.passesToTarget};
    }
    if (item(k, column) == nullptr) setItem(k, column, new QTableWidgetItem);
    QTableWidgetItem& shown = *item(k, column);
    shown.setData(kWordsRole,
                  QStringList{words.median, words.spread, words.passes, words.settings});
    shown.setData(kWarnsRole, words.warns);
    shown.setText(sentencesOf(words, cell, target));
    shown.setToolTip(
        plainTip(shown.text() + (cell.tuning ? "\nClick to see what was tried." : "")));
  }
  const bool isComplete = std::ranges::all_of(methods_, [&](std::size_t method) {
    return row.cells[method].seeds || !row.cells[method].trouble.empty();
  });
  const Merit best = std::ranges::min(merits);
  for (int k = 0; k < rowCount(); ++k) {
    item(k, column)->setData(
        kLeadsRole, isComplete && rowCount() > 1 && merits[k] == best && std::isfinite(best.first));
  }
}

void ComparisonTable::openCell(int row, int column) {
  // The table is a frame behind the results.
  const auto found = bench_.lab.results().comparison;
  if (!found || column >= std::ssize(found->rows)) return;
  const ComparisonRow& compared = found->rows[column];
  const std::size_t method = methods_.at(row);
  if (method >= compared.cells.size()) return;
  if (!compared.missing.empty()) {
    auto* dialog = new CatalogueDialog(compared.missing, &bench_.window);
    connect(dialog, &CatalogueDialog::chosen, &bench_.lab, &Laboratory::resume);
    dialog->open();
  } else if (compared.cells[method].tuning) {
    showTries(column, method);
  } else if (const std::string trouble = compared.trouble + compared.cells[method].trouble;
             !trouble.empty()) {
    bench_.banner.tell(qt(compared.name + ": " + trouble));
  }
}

void ComparisonTable::showTries(std::size_t place, std::size_t method) {
  const Experiment& experiment = bench_.lab.experiment();
  const auto found = bench_.lab.results().comparison;
  const ComparisonRow& row = found->rows[place];
  const std::vector<std::string> names = legendNames(experiment);
  TriesDialog::Subject subject{"on " + qt(row.name),
                               {},
                               row.facts.constants,
                               row.baseline(),
                               std::ssize(tuningSeeds(experiment))};
  std::size_t first = 0;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (k == method) first = subject.methods.size();
    if (row.cells[k].tuning)
      subject.methods.push_back({qt(names[k]), colourOf(experiment.methods[k], bench_.lab.theme()),
                                 *row.cells[k].tuning});
  }
  auto* dialog = new TriesDialog(std::move(subject), first, bench_.lab.theme(), &bench_.window);
  dialog->offer("Open these runs in the laboratory", [bench = bench_, place] {
    // More of its cells may have been finished since.
    const auto now = bench.lab.results().comparison;
    bench.tryEdit("Open the compared runs",
                  [&](Experiment& edited) { openComparedRun(edited, *now, place); });
  });
  connect(&bench_.lab.document(), &Document::changed, dialog, &QDialog::reject);
  dialog->open();
}

}  // namespace sarah::ui
