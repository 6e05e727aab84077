#include "ui/panels/timeline.h"

#include "ui/controls/widgets.h"
#include "ui/figures/page_figure.h"
#include "ui/panels/scoreboard_panel.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kTimelineSteps = 10'000;

}  // namespace

Timeline::Timeline(Laboratory& lab)
    : lab_(&lab),
      slider_(new ValueSlider),
      label_(plainLabel({}, Tone::Muted)),
      scores_(makeToolButton(ButtonKind::Plain, Glyph::List, "Scores",
                             "Show or fold away who is ahead, and by how much (S)")) {
  setObjectName("playback-bar");
  slider_->setObjectName("timeline");
  slider_->setRange(0, kTimelineSteps);
  slider_->setSingleStep(kTimelineSteps / 200);
  slider_->setPageStep(kTimelineSteps / 10);
  describe(*slider_, "Timeline",
           "Scrub through the run. The comma and full stop keys step one update");
  label_->setWordWrap(false);
  label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  // A fixed size, so that each new text does not lay the window out again.
  label_->setFixedSize(fontMetrics().horizontalAdvance("pass 888.8 of 888.8"), 20);
  scores_->setObjectName("fold-scoreboard");
  scores_->setCheckable(true);
  connect(scores_, &QToolButton::clicked, &lab, [&lab] { toggleScoreboard(lab); });
  QHBoxLayout* layout = rowOf({slider_, label_, scores_});
  layout->setContentsMargins(12, 4, 12, 4);
  setLayout(layout);
  connect(slider_, &QSlider::valueChanged, this, [this](int value) {
    lab_->playback().seek(static_cast<double>(value) / kTimelineSteps);
  });
  connect(&lab, &Laboratory::frameDue, this, &Timeline::refresh);
}

void Timeline::addButtons(const QWidgetList& beforeSlider, QWidget* speed) {
  auto& row = *qobject_cast<QHBoxLayout*>(layout());
  for (QWidget* button : beforeSlider) {
    row.insertWidget(row.indexOf(slider_), button);
    joinTabOrder(*button, *slider_);
  }
  row.insertWidget(row.indexOf(scores_), speed);
  setTabOrder(slider_, speed);
}

void Timeline::refresh() {
  slider_->setColour(palette().color(QPalette::Highlight));
  const double position = lab_->playback().position();
  const double passes = lab_->experiment().passes;
  setVisible(pageOf(lab_->experiment().studies.front).hasTimeline);
  scores_->setChecked(lab_->experiment().view.scoreboard);
  scores_->setVisible(lab_->experiment().studies.front == Panel::Runs);
  const QSignalBlocker quiet(slider_);
  slider_->setValue(qRound(position * kTimelineSteps));
  label_->setText(QString("pass %1 of %2")
                      .arg(position * passes, 0, 'f', passes < 1000 ? 1 : 0)
                      .arg(prettyNumber(passes, 6)));
}

}  // namespace sarah::ui
