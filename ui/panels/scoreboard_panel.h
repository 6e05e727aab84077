#pragma once

#include <QLabel>
#include <QTableWidget>

#include "core/reports/scoreboard.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// Who is ahead, and by how much. It shows under the runs while the experiment's view asks for it.
class ScoreboardPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ScoreboardPanel(Laboratory& lab);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QWidget* makeCopyButton();
  Scoreboard board() const;
  void refresh();
  void showHeadings(const Scoreboard& board);
  void showRow(int row, const Scoreboard& board);

  Laboratory* lab_;
  QTableWidget* table_;
  QLabel* cautions_;
};

/// Opens or folds the scoreboard. It opens with a target that some run reaches.
void toggleScoreboard(Laboratory& lab);

}  // namespace sarah::ui
