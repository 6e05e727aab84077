#include "ui/panels/scoreboard_panel.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QMenu>
#include <cmath>

#include "core/reports/scoreboard_text.h"
#include "core/support/text.h"
#include "ui/controls/form.h"
#include "ui/figures/figure_input.h"
#include "ui/figures/method_look.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kMostRowsInView = 5;

struct Column {
  const char* heading;
  const char* help;
  /// NaN where it is not known.
  double (*value)(const Standing&);
  /// 1 where more is better, and −1 where less is.
  double sense;
  bool needsTarget;
};

const std::vector<Column>& columns() {
  static const std::vector<Column> all{
      {"Residual", "The last residual that was measured, at the timeline's position",
       [](const Standing& standing) { return standing.residual; }, -1, false},
      {"Passes to target", "At the first measurement of a residual at or below the target",
       [](const Standing& standing) {
         return standing.toTarget ? standing.toTarget->passes : kNaN;
       },
       -1, true},
      {"Updates", "The updates made by then",
       [](const Standing& standing) {
         return standing.toTarget ? static_cast<double>(standing.toTarget->updates) : kNaN;
       },
       -1, true},
      {"Seconds", "The time spent in those updates on this computer, without measuring",
       [](const Standing& standing) {
         return standing.toTarget ? standing.toTarget->seconds : kNaN;
       },
       -1, true},
      {"Digits per pass",
       "How many decimal digits the residual has lost per pass, on average, from the start to the "
       "timeline's position or to the precision floor. It needs a certified F*",
       [](const Standing& standing) { return standing.digitsPerPass; }, 1, false}};
  return all;
}

QString cellText(const Standing& standing, const Column& column, const Scoreboard& board) {
  const double value = column.value(standing);
  if (std::isfinite(value)) {
    if (&column == columns().data() && value <= board.baseline.precisionFloor)
      return board.baseline.certified ? "at the floor" : "the best found";
    const bool count = value >= 100 && value < 1e9 && column.needsTarget;
    return count ? QString::number(value, 'f', 0) : prettyNumber(value);
  }
  if (standing.status == RunStatus::Running) return "…";
  if (&column == columns().data() && standing.status == RunStatus::Diverged) return "diverged";
  return &column == &columns()[1] && board.target ? "not reached" : "–";
}

}  // namespace

ScoreboardPanel::ScoreboardPanel(Laboratory& lab)
    : lab_(&lab),
      table_(new QTableWidget(0, static_cast<int>(columns().size()) + 1)),
      cautions_(plainLabel({}, Tone::Muted)) {
  setObjectName("scoreboard");
  table_->setObjectName("scores");
  table_->setAccessibleName("Scoreboard");
  table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  table_->setSelectionMode(QAbstractItemView::NoSelection);
  table_->setTabKeyNavigation(false);
  table_->setShowGrid(false);
  table_->setWordWrap(false);
  table_->setFrameShape(QFrame::NoFrame);
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  table_->setMouseTracking(true);
  table_->viewport()->installEventFilter(this);
  table_->verticalHeader()->hide();
  table_->verticalHeader()->setMinimumSectionSize(1);
  table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  connect(table_, &QTableWidget::cellEntered, this, [this](int row) {
    const std::vector<Standing> standings = board().standings;
    if (row < std::ssize(standings)) emit lab_->methodPointedAt(standings[row].method);
  });

  auto* side = new Form(lab, 16);
  side->add("target");
  side->addRow({}, makeCopyButton());
  const auto fitSide = [side, &lab] {
    side->setFixedWidth(qRound(138 * std::max(lab.theme().screenZoom, 1.0)));
  };
  fitSide();
  connect(&lab, &Laboratory::themeChanged, side, fitSide);
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  QHBoxLayout* row = rowOf({table_, side});
  row->setAlignment(side, Qt::AlignTop);
  QVBoxLayout* layout = columnIn(this, 0, 2);
  layout->setContentsMargins(8, 6, 12, 0);
  layout->addLayout(row);
  layout->addWidget(cautions_);
  hide();
  connect(&lab, &Laboratory::frameDue, this, &ScoreboardPanel::refresh);
}

bool ScoreboardPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Leave) emit lab_->methodPointedAt(std::nullopt);
  return false;
}

QWidget* ScoreboardPanel::makeCopyButton() {
  auto* button = new QPushButton("Copy as");
  describe(*button, "Copy the scoreboard", "Copy this table for a spreadsheet or a document");
  auto* menu = new QMenu(button);
  for (const auto& [name, write] : {std::pair("CSV", &scoreboardCsv),
                                    {"Markdown", &scoreboardMarkdown},
                                    {"LaTeX", &scoreboardLatex}}) {
    menu->addAction(name, this,
                    [this, text = write] { QApplication::clipboard()->setText(qt(text(board()))); })
        ->setObjectName("copy-" + QString(name).toLower());
  }
  attachMenu(*button, menu);
  return button;
}

Scoreboard ScoreboardPanel::board() const {
  return scoreboardAt(lab_->results(), callsAt(lab_->results(), lab_->playback().position()));
}

void ScoreboardPanel::showHeadings(const Scoreboard& board) {
  QFont font = QApplication::font();
  font.setPointSizeF(font.pointSizeF() *
                     (lab_->theme().isPresented() ? 1.2 * lab_->theme().screenZoom : 1));
  table_->setFont(font);
  table_->horizontalHeader()->setFont(font);
  const QFontMetrics metrics(font);
  std::vector<int> widths(table_->columnCount());
  for (int k = 0; k < table_->columnCount(); ++k) {
    if (table_->horizontalHeaderItem(k) == nullptr)
      table_->setHorizontalHeaderItem(k, new QTableWidgetItem("Method"));
    QTableWidgetItem& item = *table_->horizontalHeaderItem(k);
    item.setTextAlignment((k == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
    if (k == 0) continue;
    const Column& column = columns()[k - 1];
    item.setText(k == 1 && !board.baseline.certified ? "Above best" : column.heading);
    item.setToolTip(plainTip(column.help));
    // Fixed widths, so that the columns hold still while the numbers change.
    widths[k] = 16 + std::max(metrics.horizontalAdvance(item.text()),
                              metrics.horizontalAdvance("8.88×10⁻¹⁸8"));
    table_->setColumnWidth(k, widths[k]);
  }
  const int line = metrics.height() + 4;
  table_->verticalHeader()->setDefaultSectionSize(line);
  table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                         line * std::clamp(table_->rowCount(), 2, kMostRowsInView));
  // In a narrow window, the names come first, and the columns give way from the least telling.
  int longestName = 0;
  for (const Standing& standing : board.standings)
    longestName = std::max(longestName, metrics.horizontalAdvance(qt(standing.name)));
  int room =
      table_->width() - std::min(longestName, 14 * metrics.horizontalAdvance("m")) - 4 * line;
  for (const int k : {1, 2, 5, 3, 4}) {
    room -= widths.at(k);
    table_->setColumnHidden(k, k > 1 && room < 0);
  }
}

void ScoreboardPanel::showRow(int row, const Scoreboard& board) {
  const Standing& standing = board.standings[row];
  const auto cell = [&](int column) -> QTableWidgetItem& {
    if (table_->item(row, column) == nullptr) table_->setItem(row, column, new QTableWidgetItem);
    return *table_->item(row, column);
  };
  cell(0).setText(qt(standing.name).simplified());
  cell(0).setToolTip(plainTip(qt(standing.name)));
  cell(0).setData(Qt::DecorationRole,
                  standing.method
                      ? colourOf(lab_->experiment().methods[*standing.method], lab_->theme())
                      : withAlpha(lab_->theme().methodColour(standing.colour), 0.4));
  for (int k = 1; k < table_->columnCount(); ++k) {
    const Column& column = columns()[k - 1];
    const auto merit = [&](const Standing& of) {
      const double value = column.value(of);
      // Below the floor, one residual is as good as another.
      return column.sense * (k == 1 ? std::max(value, board.baseline.precisionFloor) : value);
    };
    const auto beats = [&](const Standing& other) { return merit(other) > merit(standing); };
    const bool leads = board.standings.size() > 1 && std::isfinite(merit(standing)) &&
                       std::ranges::none_of(board.standings, beats);
    QFont font = table_->font();
    font.setWeight(leads ? QFont::DemiBold : QFont::Normal);
    cell(k).setFont(font);
    cell(k).setText(cellText(standing, column, board));
    cell(k).setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
  }
}

void ScoreboardPanel::refresh() {
  const Experiment& experiment = lab_->experiment();
  setVisible(experiment.view.scoreboard && experiment.studies.front == Panel::Runs);
  if (isHidden() || !lab_->results().problem) return;
  const Scoreboard shown = board();
  table_->setRowCount(static_cast<int>(shown.standings.size()));
  showHeadings(shown);
  for (int row = 0; row < table_->rowCount(); ++row) showRow(row, shown);
  // While F* is being computed, its caution would come and go with every move of a slider.
  if (lab_->results().optimum) setNote(*cautions_, qt(joined(shown.cautions, " ")));
}

void toggleScoreboard(Laboratory& lab) {
  lab.document().edit("Scoreboard", [&](Experiment& experiment) {
    View& view = experiment.view;
    view.scoreboard = !view.scoreboard || experiment.studies.front != Panel::Runs;
    if (!view.scoreboard) return;
    experiment.studies.front = Panel::Runs;
    if (!view.target) view.target = suggestedTarget(lab.results());
  });
}

}  // namespace sarah::ui
