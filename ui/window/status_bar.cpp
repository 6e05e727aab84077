#include "ui/window/status_bar.h"

#include "core/experiment/comparison.h"
#include "core/reports/report.h"
#include "core/session/comparison_findings.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

struct Fact {
  /// Stands before the equation where there is room.
  QString name;
  QString equation;
  QString meaning;
};

std::vector<Fact> statusFacts(const Results& results) {
  static const std::map<QString, std::pair<QString, QString>> words{
      {"n", {"components ", "n is the number of functions fᵢ that F is the mean of."}},
      {"d", {"variables ", "d is the number of entries in w."}},
      {"L", {"smoothness ", "L bounds how sharply any one fᵢ curves. Steps are measured in 1/L."}},
      {"μ", {"strong convexity ", "F curves upwards by at least μ in every direction."}},
      {"κ", {"condition number ", "κ is L/μ. The larger it is, the harder the problem."}}};
  std::vector<Fact> facts;
  for (const QString& equation : qt(constantsText(results.constants)).split(", ")) {
    const auto& [name, meaning] = words.at(equation.section(' ', 0, 0));
    facts.push_back({name, equation, meaning});
  }
  if (const auto& optimum = results.optimum) {
    const QString value = prettyNumber(results.baseline().value, 4);
    const QString exact = prettyNumber(results.baseline().value, 14);
    facts.push_back(
        optimum->certified
            ? Fact{"minimum ", "F* = " + value,
                   QString("F* is the least value of F. It is %1, to within %2, %3.")
                       .arg(exact, prettyNumber(optimum->precisionFloor(), 1), qt(optimum->basis))}
            : Fact{"", "best found = " + value,
                   "The best value found is " + exact +
                       ". F* is not certified: " + qt(optimum->basis) + "."});
  }
  return facts;
}

/// The status line stands right under the table.
QString keyToComparison(const Experiment& experiment) {
  if (experiment.studies.comparison.value().data.empty()) return {};
  return QString(
             "Each cell: the median residual after %1 passes and its 10–90% range; the passes to "
             "%2, if reached; the settings. Click one to see what was tried.")
      .arg(prettyNumber(experiment.passes), prettyNumber(comparisonTarget(experiment)));
}

}  // namespace

StatusBar::StatusBar(Laboratory& lab, Errand& errand)
    : lab_(&lab),
      errand_(&errand),
      facts_(plainLabel({}, Tone::Muted)),
      activity_(plainLabel({}, Tone::Muted)),
      progress_(new QProgressBar),
      stop_(makeToolButton(ButtonKind::Link, {}, "Stop",
                           "Stop computing. Play, or the next edit, goes on from here")) {
  setSizeGripEnabled(false);
  setFixedHeight(23);
  facts_->setObjectName("facts");
  facts_->setWordWrap(false);
  facts_->setIndent(8);
  facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  activity_->setWordWrap(false);
  progress_->setFixedSize(120, 8);
  progress_->setTextVisible(false);
  describe(*progress_, "Progress", "How much is done");
  stop_->setObjectName("stop");
  stop_->setFixedHeight(18);
  QFont small;
  small.setPointSizeF(0.92 * small.pointSizeF());
  setFont(small);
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
  connect(this, &QStatusBar::messageChanged, this, &StatusBar::followPresence);
  connect(&ticker_, &QTimer::timeout, this, &StatusBar::showActivity);
  for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, stop_})
    widget->hide();
  watch();
}

void StatusBar::setPresence(Presence presence) {
  presence_ = presence;
  followPresence();
}

void StatusBar::followPresence() {
  // Qt makes room for a message only in a bar that is on show already.
  facts_->setVisible(currentMessage().isEmpty());
  const bool hasNews = !currentMessage().isEmpty() || (errand_->activity() && !stop_->isHidden());
  setVisible(presence_ == Presence::Always || (presence_ == Presence::ForNews && hasNews));
}

void StatusBar::showFacts() {
  const Results& results = lab_->results();
  if (results.experiment.studies.front == Panel::Comparison) {
    facts_->setText(keyToComparison(results.experiment));
    facts_->setToolTip(plainTip(qt(protocolOf(results.experiment))));
    return;
  }
  if (!results.problem) {
    facts_->clear();
    return;
  }
  const std::vector<Fact> facts = statusFacts(results);
  QStringList named;
  QStringList bare;
  QStringList help;
  for (const Fact& fact : facts) {
    named << fact.name + fact.equation;
    bare << fact.equation;
    help << fact.meaning;
  }
  const QString separator = "   ·   ";
  const bool roomy = fontMetrics().horizontalAdvance(named.join(separator)) < width() - 20;
  facts_->setText((roomy ? named : bare).join(separator));
  facts_->setToolTip(plainTip(help.join("\n")));
}

void StatusBar::showActivity() {
  const std::optional<Activity> activity =
      errand_->activity() ? errand_->activity() : lab_->session().activity();
  for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, stop_}) {
    widget->setVisible(activity.has_value());
  }
  followPresence();
  if (!activity) {
    ticker_.stop();
    return;
  }
  activity_->setText(qt(activity->text));
  progress_->setValue(qRound(100 * activity->progress));
}

}  // namespace sarah::ui
