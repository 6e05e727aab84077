#include "ui/authoring/check_panel.h"

#include "core/support/plural.h"
#include "ui/controls/widgets.h"
#include "ui/figures/page_figure.h"
#include "ui/plot/pointing.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Some parts are drawn only while a run plays.
bool picturesAtSomeMoment(const Results& results, Pictured part) {
  return std::ranges::any_of(std::array{1.0, 0.5, 0.05}, [&](double position) {
    return pictures(
        panelFigure(results, results.experiment.studies.front, position, Theme::light()), part);
  });
}

}  // namespace

CheckPanel::CheckPanel(const LessonDraft& draft) : draft_(&draft), heading_(plainLabel()) {
  setObjectName("check-panel");
  setGround(*this, Ground::Card);
  heading_->setObjectName("check-heading");
  emphasise(*heading_);
  list_->setObjectName("check-faults");
  list_->setAccessibleName("The lesson's faults");
  list_->setWordWrap(true);
  list_->setTextElideMode(Qt::ElideNone);
  list_->setFrameShape(QFrame::NoFrame);
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  list_->viewport()->setCursor(Qt::PointingHandCursor);
  QToolButton* close = makeIconButton(Glyph::Close, "check-close", "Close", "Close the check");
  QHBoxLayout* top = rowOf({heading_, close});
  top->setStretch(0, 1);
  QVBoxLayout* column = columnIn(this, 8, 2);
  column->addLayout(top);
  column->addWidget(list_);
  hide();
  connect(close, &QToolButton::clicked, this, [this] {
    errand_.cancel();
    hide();
  });
  for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
    connect(list_, chosen, this, [this](const QListWidgetItem* item) {
      emit faultChosen(faults_.at(list_->row(item)));
    });
  }
  connect(&errand_, &Errand::failed, heading_, &QLabel::setText);
  connect(&draft, &LessonDraft::changed, this, &CheckPanel::noticeChange);
}

void CheckPanel::check() {
  checked_ = draft_->lesson();
  heading_->setText("Running every step and task…");
  setTone(*heading_, Tone::Muted);
  faults_.clear();
  list_->clear();
  list_->hide();
  show();
  errand_.start("Checking the lesson", [this, lesson = draft_->tidied()](Monitor& monitor) {
    return
        [this, faults = checkLesson(lesson, picturesAtSomeMoment, monitor)] { showFaults(faults); };
  });
}

void CheckPanel::showFaults(std::vector<LessonFault> faults) {
  faults_ = std::move(faults);
  for (const LessonFault& fault : faults_) {
    list_->addItem((fault.step ? QString("Step %1: ").arg(*fault.step + 1) : "The lesson: ") +
                   qt(fault.text));
  }
  list_->setFixedHeight((2 * std::min(list_->count(), 3) + 1) * fontMetrics().lineSpacing());
  list_->setHidden(faults_.empty());
  heading_->setText(faults_.empty()
                        ? "✓ No faults. Every step runs, and every task can be done."
                        : qt(counted(std::ssize(faults_), "fault")) + ". Click one to go there.");
  setTone(*heading_, faults_.empty() ? Tone::Success : Tone::Warning);
  announce(*heading_, heading_->text());
}

void CheckPanel::noticeChange() {
  if (isHidden() || checked_ == draft_->lesson()) return;
  errand_.cancel();
  if (faults_.empty() || checked_.steps.size() != draft_->lesson().steps.size()) return hide();
  heading_->setText("Found before your last change. Check again.");
  setTone(*heading_, Tone::Muted);
}

}  // namespace sarah::ui
