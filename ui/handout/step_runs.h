#pragma once

#include <QByteArray>
#include <QJsonArray>
#include <map>

#include "core/course/lesson.h"
#include "core/experiment/variations.h"
#include "core/session/session.h"
#include "ui/handout/display_list.h"
#include "ui/handout/web_prose.h"

namespace sarah::ui {

/// All the runs of one step that its page can show: its own, the one before its prediction, its
/// challenge's solution, and one for each place of its slider. Each is called a variant.
class StepRuns {
 public:
  /// Computes and draws them, with fewer frames and a shorter slider where they would take much
  /// more than `mostBytes` of the page. `texts` are those that may quote a run's values. `data` may
  /// be null. Throws InputError if the step cannot run.
  StepRuns(const LessonStep& step, std::vector<std::string> texts,
           std::shared_ptr<const PreparedData> data, qsizetype mostBytes, WebProse& prose,
           Monitor& monitor);

  /// The step's own experiment is variant 0.
  std::size_t variantCount() const { return variants_.size(); }
  bool plays() const { return positions_.size() > 1; }
  /// The id of the slider's control; empty if it has none.
  std::string control() const { return slider_.size() > 1 ? control_ : ""; }

  /// Whether some place of that slider solves the step's challenge.
  bool sliderCanWin() const;
  /// The text with the live values of one variant. It must be one of `texts`.
  std::string filled(const std::string& text, std::size_t variant) const;
  /// What the page's script reads, compressed and in Base64. `liveTexts` has an array for each
  /// variant, with the HTML of the texts that quote its values.
  QByteArray packed(const QJsonArray& liveTexts) const;

 private:
  struct Variant {
    Experiment experiment;
    QJsonArray frames;
    QJsonArray goals;
    std::map<std::string, std::string> liveValues;
    bool solves = false;
  };

  struct Place {
    std::string value;
    std::size_t variant = 0;
  };

  void run(const Experiment& experiment);
  /// Returns its place. An experiment is recorded only once.
  std::size_t add(const Experiment& experiment, bool keepsRunBack = false);
  void choosePositions(qsizetype mostBytes);
  void addSlider(qsizetype mostBytes);
  /// Gives the solution a place on the slider, if that alone can reach it.
  void addWinningPlace(const Constants& constants);

  const LessonStep* step_;
  std::vector<std::string> texts_;
  WebProse* prose_;
  Monitor* monitor_;
  Session session_;
  std::vector<double> positions_{1};
  SharedValues values_;
  /// About how much of the page the variants so far will take.
  qsizetype bytes_ = 0;
  std::vector<Variant> variants_;
  std::optional<std::size_t> beforePrediction_;
  std::optional<std::size_t> solution_;
  std::string control_;
  std::vector<Place> slider_;
};

}  // namespace sarah::ui
