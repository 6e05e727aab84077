#include "ui/panels/timeline.h"

#include <QApplication>
#include <QProxyStyle>

#include "ui/controls/widgets.h"
#include "ui/figures/page_figure.h"
#include "ui/panels/scoreboard_panel.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kTimelineSteps = 10'000;

/// The handle goes straight to a click, as in a video player. QSlider asks for this hint without
/// naming itself, so the timeline needs a style of its own.
class JumpingStyle : public QProxyStyle {
 public:
  explicit JumpingStyle(QObject* owner) : QProxyStyle("Fusion") { setParent(owner); }

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* data) const override {
    if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
    return QProxyStyle::styleHint(hint, option, widget, data);
  }
};

}  // namespace

Timeline::Timeline(Laboratory& lab)
    : lab_(&lab),
      slider_(new QSlider(Qt::Horizontal)),
      label_(plainLabel({}, Tone::Muted)),
      scores_(new QToolButton) {
  slider_->setObjectName("timeline");
  slider_->setStyle(new JumpingStyle(qApp));
  slider_->setRange(0, kTimelineSteps);
  slider_->setSingleStep(kTimelineSteps / 200);
  slider_->setPageStep(kTimelineSteps / 10);
  describe(*slider_, "Timeline",
           "Scrub through the run. The comma and full stop keys step one update");
  label_->setWordWrap(false);
  label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  // A fixed size, so that each new text does not lay the window out again.
  label_->setFixedSize(130, 20);
  scores_->setObjectName("fold-scoreboard");
  scores_->setText("Scores");
  scores_->setAutoRaise(true);
  scores_->setCheckable(true);
  scores_->setFocusPolicy(Qt::TabFocus);
  scores_->setFixedHeight(22);
  describe(*scores_, "Scoreboard", "Show or fold away who is ahead, and by how much (S)");
  connect(scores_, &QToolButton::clicked, &lab, [&lab] { toggleScoreboard(lab); });
  QHBoxLayout* layout = rowOf({slider_, label_, scores_});
  layout->setContentsMargins(12, 4, 12, 4);
  setLayout(layout);
  connect(slider_, &QSlider::valueChanged, this, [this](int value) {
    lab_->playback().seek(static_cast<double>(value) / kTimelineSteps);
  });
  connect(&lab, &Laboratory::frameDue, this, &Timeline::refresh);
}

void Timeline::refresh() {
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
