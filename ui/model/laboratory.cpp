#include "ui/model/laboratory.h"

#include "core/experiment/script_edits.h"
#include "core/files/input_files.h"
#include "ui/figures/figure_input.h"
#include "ui/look/look.h"

namespace sarah::ui {

Laboratory::Laboratory(Experiment experiment)
    : document_(std::move(experiment)),
      session_(
          [this] { QMetaObject::invokeMethod(this, &Laboratory::collect, Qt::QueuedConnection); }),
      playback_(session_.results()) {
  applyTheme(theme_);
  session_.restHiddenPages();
  frameTimer_.setSingleShot(true);
  frameTimer_.setTimerType(Qt::PreciseTimer);
  sinceFrame_.start();
  tweakTimer_.setSingleShot(true);
  connect(&tweakTimer_, &QTimer::timeout, this,
          [this] { tweak_ == Tweak::Moving ? endTweak() : settleTweak(); });
  connect(&document_, &Document::replaced, this, &Laboratory::settleTweak);
  connect(&frameTimer_, &QTimer::timeout, this, &Laboratory::drawFrame);
  connect(&document_, &Document::aboutToBeReplaced, this, [this] {
    exerciseSeen_.reset();
    lessonFile_.clear();
  });
  connect(&document_, &Document::changed, this, &Laboratory::findExercise);
  connect(&document_, &Document::changed, this, &Laboratory::submit);
  connect(&document_, &Document::replaced, &playback_, &Playback::restart);
  connect(&playback_, &Playback::moved, this, [this] {
    moveInspector();
    scheduleFrame();
  });
  connect(&playback_, &Playback::playingChanged, this, [this] {
    if (playback_.playing() && results().stopped) submit();
  });
  submit();
  playback_.play();
}

void Laboratory::setTheme(const Theme& theme) {
  theme_ = theme;
  emit themeChanged();
  emit changed();
  scheduleFrame();
}

void Laboratory::setDark(bool dark) {
  Theme theme = dark ? Theme::dark() : Theme::light();
  theme.scale = theme_.scale;
  theme.screenZoom = theme_.screenZoom;
  applyTheme(theme);
  setTheme(theme);
}

void Laboratory::stop() {
  if (!session_.activity()) return;
  session_.stop();
  playback_.seek(1);
  controlsStale_ = true;
}

void Laboratory::tweak(const QString& name, const Document::Change& change, bool held) {
  constexpr int kPauseMilliseconds = 900;
  if (std::exchange(tweak_, Tweak::Moving) == Tweak::None) emit tweakBegan();
  held ? tweakTimer_.stop() : tweakTimer_.start(kPauseMilliseconds);
  document_.drag(name, change);
}

void Laboratory::endTweak() {
  constexpr int kLongestWaitMilliseconds = 3000;
  document_.endDrag();
  if (tweak_ != Tweak::Moving) return;
  tweak_ = Tweak::Settling;
  tweakTimer_.start(kLongestWaitMilliseconds);
  scheduleFrame();
}

void Laboratory::settleTweak() {
  tweakTimer_.stop();
  if (std::exchange(tweak_, Tweak::None) != Tweak::None) emit tweakSettled();
}

void Laboratory::followExercise(std::size_t place) {
  const std::vector<MethodEntry>& methods = experiment().methods;
  exerciseSeen_.reset();
  if (place < methods.size() && methods[place].spec.script) exerciseSeen_ = {methods, place};
  findExercise();
}

void Laboratory::findExercise() {
  const std::vector<MethodEntry>& methods = experiment().methods;
  const bool wasGone = exerciseSeen_ && !std::exchange(exercisePlace_, std::nullopt);
  exercisePlace_.reset();
  if (!exerciseSeen_) return;
  const auto& [before, place] = *exerciseSeen_;
  const std::optional<std::size_t> found = followScript(before, place, methods);
  // Once it has been removed, only that very script can come back, and no new one in its place.
  if (!found || (wasGone && !methods[*found].spec.isSameMethod(before[place].spec))) return;
  exercisePlace_ = found;
  exerciseSeen_ = {methods, *found};
}

std::vector<std::string> Laboratory::openFiles() const {
  std::vector<std::string> files = inputFilesOf(experiment());
  files.insert(files.end(), {document_.path().toStdString(), lessonFile_.toStdString()});
  return files;
}

void Laboratory::submit() {
  session_.submit(experiment());
  moveInspector();
  if (!sinceEdit_.isValid()) sinceEdit_.start();
  emit changed();
  scheduleFrame();
}

void Laboratory::collect() {
  if (!session_.poll()) return;
  if (results().problem) facts_ = results().facts();
  moveInspector();
  controlsStale_ = true;
  scheduleFrame();
}

const ScriptFinding* Laboratory::finding() const {
  if (!finding_ || finding_->script.method >= experiment().methods.size()) return nullptr;
  return finding_->script == CheckedScript(experiment(), finding_->script.method) ? &*finding_
                                                                                  : nullptr;
}

void Laboratory::setFinding(std::optional<ScriptFinding> finding) {
  if (!finding && !finding_) return;
  finding_ = std::move(finding);
  scheduleFrame();
}

void Laboratory::setTask(TaskMarks task) {
  task_ = std::move(task);
  scheduleFrame();
}

void Laboratory::moveInspector() {
  if (experiment().studies.inspector || experiment().view.showsSheet())
    session_.inspectAt(callsAt(results(), playback_.position()));
}

void Laboratory::scheduleFrame() {
  // A quick job gets a moment to finish, or its curve would blink at every move of a slider.
  constexpr qint64 kGraceMilliseconds = 60;
  const bool busy = session_.activity().has_value();
  qint64 wait = 0;
  if (busy) {
    wait = sinceEdit_.isValid() ? kGraceMilliseconds - sinceEdit_.elapsed()
                                : 30 - sinceFrame_.elapsed();
  }
  frameTimer_.start(static_cast<int>(std::max<qint64>(wait, 0)));
}

void Laboratory::drawFrame() {
  sinceEdit_.invalidate();
  sinceFrame_.start();
  if (std::exchange(controlsStale_, false)) emit changed();
  emit frameDue();
  if (tweak_ == Tweak::Settling && !session_.activity()) settleTweak();
}

}  // namespace sarah::ui
