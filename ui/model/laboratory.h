#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "core/session/session.h"
#include "ui/figures/task_marks.h"
#include "ui/model/document.h"
#include "ui/model/playback.h"
#include "ui/model/script_finding.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Joins the document, the engine and the timeline, and tells widgets when to look at them again.
class Laboratory : public QObject {
  Q_OBJECT

 public:
  explicit Laboratory(Experiment experiment);

  Document& document() { return document_; }
  Session& session() { return session_; }
  Playback& playback() { return playback_; }
  const Playback& playback() const { return playback_; }
  const Experiment& experiment() const { return document_.experiment(); }
  const Results& results() const { return session_.results(); }
  /// The problem's constants; while it reloads, the last known ones, so that sliders hold still.
  const Constants& constants() const { return facts_.constants; }
  const ProblemFacts& facts() const { return facts_; }

  /// Whether there is something that the figures have yet to be told of.
  bool isFramePending() const { return frameTimer_.isActive(); }

  const Theme& theme() const { return theme_; }
  void setTheme(const Theme& theme);
  /// For widgets and figures alike.
  void setDark(bool dark);
  /// Cancels all computing until the next edit, or until it is played.
  void stop();
  void resume() { submit(); }

  /// Null if there is none, or if the experiment has changed since.
  const ScriptFinding* finding() const;
  void setFinding(std::optional<ScriptFinding> finding);
  /// What the open lesson's step adds to the plots.
  const TaskMarks& task() const { return task_; }
  void setTask(TaskMarks task);

  /// Follows the script at a place as an exercise's, until the experiment is replaced.
  void followExercise(std::size_t place);
  /// Empty while that script is not in the experiment.
  std::optional<std::size_t> exercisePlace() const { return exercisePlace_; }

  /// The files that the work in the window is read from, which nothing else may replace.
  std::vector<std::string> openFiles() const;
  /// That of the lesson that is open or is being written, until the experiment is replaced.
  void setLessonFile(const QString& path) { lessonFile_ = path; }

  /// One move of a slider or a handle, which the plots compare with how they were before. A tweak
  /// that is `held` lasts until endTweak(); one made by key or wheel ends after a pause.
  void tweak(const QString& name, const Document::Change& change, bool held);
  void endTweak();

 signals:
  /// Sent before the first edit of a tweak, while the results are still the old ones.
  void tweakBegan();
  /// Sent once it has ended and its results are there, or have taken too long.
  void tweakSettled();
  /// The mouse is on a method's card, or has left it.
  void methodPointedAt(std::optional<std::size_t> index);
  /// The mouse is on words that name a part of the picture, or has left them.
  void partNamed(sarah::ui::Tag part);
  /// The same for that part itself.
  void partPointedAt(sarah::ui::Tag part);
  /// The experiment, or something that controls show of its results, has changed.
  void changed();
  /// Figures should be drawn again. At most about once per screen refresh.
  void frameDue();
  void themeChanged();
  /// Asks for the editor, on the script at `index`, and for a check against a method if it is
  /// named.
  void editorWanted(std::size_t index, const std::string& checkAgainst = {});
  /// Closes the editor again.
  void editorDismissed();

 private:
  void findExercise();
  void submit();
  void collect();
  void moveInspector();
  void scheduleFrame();
  void drawFrame();
  void settleTweak();

  Document document_;
  Session session_;
  Playback playback_;
  Theme theme_ = Theme::light();
  ProblemFacts facts_;
  std::optional<ScriptFinding> finding_;
  TaskMarks task_;
  /// The methods when the exercise's script was last among them, and its place there.
  std::optional<std::pair<std::vector<MethodEntry>, std::size_t>> exerciseSeen_;
  std::optional<std::size_t> exercisePlace_;
  QString lessonFile_;
  QTimer frameTimer_;
  QElapsedTimer sinceFrame_;
  /// Valid from an edit until the frame that shows it.
  QElapsedTimer sinceEdit_;
  enum class Tweak : std::uint8_t { None, Moving, Settling };
  Tweak tweak_ = Tweak::None;
  QTimer tweakTimer_;
  bool controlsStale_ = false;
};

}  // namespace sarah::ui
