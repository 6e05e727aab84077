#include "ui/panels/timeline.h"

#include "ui/controls/widgets.h"
#include "ui/figures/page_figure.h"
#include "ui/panels/scoreboard_panel.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kTimelineSteps = 10'000;

}  // namespace

ValueSlider* makeTimelineSlider(Laboratory& lab) {
  auto* slider = new ValueSlider;
  slider->setRange(0, kTimelineSteps);
  slider->setSingleStep(kTimelineSteps / 200);
  slider->setPageStep(kTimelineSteps / 10);
  describe(*slider, "Timeline",
           "Scrub through the run. The comma and full stop keys step one update");
  QObject::connect(slider, &QSlider::valueChanged, &lab, [&lab](int value) {
    lab.playback().seek(static_cast<double>(value) / kTimelineSteps);
  });
  QObject::connect(&lab, &Laboratory::frameDue, slider, [&lab, slider] {
    const QSignalBlocker quiet(slider);
    slider->setColour(look().accent);
    slider->setValue(qRound(lab.playback().position() * kTimelineSteps));
  });
  return slider;
}

Timeline::Timeline(Laboratory& lab)
    : lab_(&lab),
      slider_(makeTimelineSlider(lab)),
      label_(plainLabel({}, Tone::Muted)),
      scores_(makeToolButton(ButtonKind::Plain, Glyph::List, "Scores",
                             "Show or fold away who is ahead, and by how much (S)")) {
  setObjectName("playback-bar");
  setGround(*this, Ground::BottomBar);
  slider_->setObjectName("timeline");
  label_->setWordWrap(false);
  label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  // A fixed size, so that each new text does not lay the window out again.
  label_->setFixedSize(fontMetrics().horizontalAdvance("pass 888.8 of 888.8"), 20);
  scores_->setObjectName("fold-scoreboard");
  scores_->setCheckable(true);
  connect(scores_, &QToolButton::clicked, &lab, [&lab] { toggleScoreboard(lab); });
  QHBoxLayout* layout = rowOf({slider_, label_, scores_});
  layout->setContentsMargins(12, 5, 10, 4);
  setLayout(layout);
  setMinimumWidth(300);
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

void Timeline::resizeEvent(QResizeEvent* /*event*/) {
  const bool isRoomy = width() > 520;
  label_->setVisible(isRoomy);
  scores_->setToolButtonStyle(isRoomy ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
}

void Timeline::refresh() {
  const double position = lab_->playback().position();
  const double passes = lab_->experiment().passes;
  setVisible(followsTimeline(lab_->experiment().studies) && !lab_->theme().isPresented());
  scores_->setChecked(lab_->experiment().view.scoreboard);
  scores_->setVisible(lab_->experiment().studies.front == Panel::Runs &&
                      (alwaysOffersScores_ || lab_->experiment().view.scoreboard));
  label_->setText(QString("pass %1 of %2")
                      .arg(position >= 1
                               ? prettyNumber(passes, 6)
                               : QString::number(position * passes, 'f', passes < 1000 ? 1 : 0))
                      .arg(prettyNumber(passes, 6)));
}

}  // namespace sarah::ui
