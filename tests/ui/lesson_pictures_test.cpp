#include <gtest/gtest.h>

#include <QRegularExpression>

#include "core/course/lesson_prose.h"
#include "core/session/session.h"
#include "ui/figures/page_figure.h"
#include "ui/figures/task_marks.h"
#include "ui/plot/pointing.h"
#include "ui/qt_text.h"

namespace sarah::test {
namespace {

std::set<std::string> partsNamedIn(const std::vector<std::string>& texts) {
  static const QRegularExpression mark(R"(\]\(pic:(\w+)\)|\\pic\{(\w+)\})");
  std::set<std::string> keys;
  for (const std::string& text : texts) {
    for (const QRegularExpressionMatch& match : mark.globalMatch(ui::qt(text)))
      keys.insert((match.captured(1) + match.captured(2)).toStdString());
  }
  return keys;
}

ui::FigureModel figureOfStep(const LessonStep& step, Experiment experiment) {
  // What is drawn does not depend on how many seeds it is the mean of.
  experiment.studies.seeds.count = std::min<Index>(experiment.studies.seeds.count, 2);
  if (experiment.studies.theory) experiment.studies.theory->seeds = 4;
  Session session;
  session.submit(experiment);
  session.finish();
  session.inspectAt(kInfinity);
  session.finish();
  const ui::Theme theme = ui::Theme::light();
  ui::FigureModel figure =
      ui::panelFigure(session.results(), experiment.studies.front, step.pauseAt, theme);
  ui::markTask(figure, {step.challenge}, session.results(), theme);
  return figure;
}

TEST(LessonPictures, ShowEveryPartThatTheTextPointsAt) {
  int checked = 0;
  for (const std::string& id : lessonIds()) {
    for (const LessonStep& step : courseLesson(id).steps) {
      const auto expectShown = [&](const std::vector<std::string>& texts, const Experiment& shown) {
        const std::set<std::string> keys = partsNamedIn(texts);
        if (keys.empty()) return;
        const ui::FigureModel figure = figureOfStep(step, shown);
        for (const std::string& key : keys) {
          EXPECT_TRUE(ui::pictures(figure, findPictured(key).value()))
              << id << ", " << step.title << ": " << key;
          ++checked;
        }
      };
      expectShown(proseOf(step), step.experiment);
      if (step.prediction) {
        expectShown({step.text, step.prediction->question},
                    withSettings(step.experiment, step.prediction->before));
      }
      if (step.sketch)
        expectShown({step.text, step.sketch->task},
                    withSettings(step.experiment, step.sketch->before()));
    }
  }
  EXPECT_GT(checked, 100);
}

TEST(LessonPictures, EveryChallengeHasItsGoalDrawn) {
  for (const std::string& id : lessonIds()) {
    for (const LessonStep& step : courseLesson(id).steps) {
      if (!step.challenge) continue;
      EXPECT_TRUE(ui::pictures(figureOfStep(step, step.experiment), Pictured::Target))
          << id << ", " << step.title;
    }
  }
}

TEST(LessonPictures, NoStepCoversItsWholePictureOrHasASecondColumnOfProse) {
  for (const std::string& id : lessonIds()) {
    EXPECT_TRUE(courseLesson(id).closing) << id;
    for (const LessonStep& step : courseLesson(id).steps) {
      EXPECT_TRUE(ui::standsAlone(step.experiment)) << id << ", " << step.title;
      EXPECT_FALSE(step.prediction && step.prediction->before.empty()) << id << ", " << step.title;
    }
  }
}

}  // namespace
}  // namespace sarah::test
