#include "ui/window/status_bar.h"

#include "core/engine/report.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

StatusBar::StatusBar(Laboratory& lab, Errand& errand)
    : lab_(&lab),
      errand_(&errand),
      facts_(plainLabel({}, Tone::Muted)),
      activity_(plainLabel({}, Tone::Muted)),
      progress_(new QProgressBar),
      stop_(new QToolButton) {
  setSizeGripEnabled(false);
  setFixedHeight(26);
  facts_->setObjectName("facts");
  facts_->setWordWrap(false);
  facts_->setIndent(8);
  facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  activity_->setWordWrap(false);
  progress_->setFixedSize(120, 8);
  progress_->setTextVisible(false);
  describe(*progress_, "Progress", "How much is done");
  stop_->setObjectName("stop");
  stop_->setText("Stop");
  stop_->setAutoRaise(true);
  describe(*stop_, "Stop", "Stop computing. Play, or the next edit, starts it again");
  addWidget(facts_, 1);
  addPermanentWidget(activity_);
  addPermanentWidget(progress_);
  addPermanentWidget(stop_);

  connect(stop_, &QToolButton::clicked, this,
          [this] { errand_->activity() ? errand_->cancel() : lab_->stop(); });
  connect(&lab, &Laboratory::frameDue, this, &StatusBar::showFacts);
  // Work shorter than one tick never shows, so a slider does not make the bar flicker.
  ticker_.setInterval(150);
  const auto watch = [this] {
    if (!ticker_.isActive()) ticker_.start();
  };
  connect(&lab, &Laboratory::changed, this, watch);
  connect(&errand, &Errand::activityChanged, this, watch);
  connect(&ticker_, &QTimer::timeout, this, &StatusBar::showActivity);
  for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, stop_})
    widget->hide();
  watch();
}

void StatusBar::showFacts() {
  const Results& results = lab_->results();
  if (!results.problem) {
    facts_->clear();
    return;
  }
  QString text = qt(constantsText(results.constants));
  QString help =
      "n components of d variables. L is the largest smoothness of a component, μ the "
      "strong convexity, and κ = L/μ.";
  if (const auto& optimum = results.optimum) {
    text += (optimum->certified ? ", F* = " : ", best found = ") +
            prettyNumber(results.baseline().value, 14);
    help += optimum->certified
                ? QString("\nF* is within %1 of the minimum, %2.")
                      .arg(prettyNumber(optimum->precisionFloor(), 1), qt(optimum->basis))
                : "\nF* is not certified: " + qt(optimum->basis) + ".";
  }
  facts_->setText(text.replace(", ", "  ·  "));
  facts_->setToolTip(plainTip(help));
}

void StatusBar::showActivity() {
  const std::optional<Activity> activity =
      errand_->activity() ? errand_->activity() : lab_->session().activity();
  for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, stop_}) {
    widget->setVisible(activity.has_value());
  }
  if (!activity) {
    ticker_.stop();
    return;
  }
  activity_->setText(qt(activity->text));
  progress_->setValue(qRound(100 * activity->progress));
}

}  // namespace sarah::ui
