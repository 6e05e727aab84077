// Seeded random work in two windows, with kills and restarts, against a model of what was done.

#include "core/course/coursework_file.h"
#include "core/course/grading.h"
#include "core/support/random.h"
#include "tests/ui/seat.h"

namespace sarah::test {
namespace {

/// What must be found of one step, whatever has happened since.
struct ModelStep {
  std::optional<std::size_t> choice;
  bool isSolved = false;
  /// Every text that was typed, and has not itself been edited further.
  std::set<std::string> scripts;
};

class TwoWindows : public testing::TestWithParam<std::uint32_t> {
 protected:
  TwoWindows() {
    const std::vector<LessonStep>& workshop = courseLesson("write-sgd").steps;
    lesson.steps = {workshop[1], workshop[2], courseLesson("finite-sums").steps[4]};
    lesson.steps.push_back({.title = "Number",
                            .experiment = openingExperiment(),
                            .calculation = Calculation{.task = "?", .answer = 7}});
    lesson.steps.push_back({.title = "Choice",
                            .experiment = openingExperiment(),
                            .prediction = Prediction{"?", {{"a"}, {"b", "", true}, {"c"}}}});
    model.resize(lesson.steps.size());
  }

  void work(Seat& seat) {
    const LessonStep& step = seat.classroom().step();
    ModelStep& expected = model[seat.classroom().stepIndex()];
    const bool solves = random.below(5) == 0;
    ui::Document& document = seat.window().lab().document();
    if (step.exercise) {
      if (random.below(4) == 0) document.edit("Add", [](Experiment& e) { addMethod(e, {"gd"}); });
      const std::string old =
          seat.find<QPlainTextEdit>("script.editor").toPlainText().toStdString();
      const std::string typed =
          fmt::format("{}\n-- {}", solves ? step.exercise->solution : "", ++typings);
      seat.write("script.editor", typed);
      expected.scripts.erase(old);
      expected.scripts.insert(typed);
    } else if (step.challenge) {
      const ControlSettings wrong{
          {step.challenge->solution.begin()->first, fmt::format("{}e-9", ++typings)}};
      document.edit("Try", [&](Experiment& e) {
        e = withSettings(step.experiment, solves ? step.challenge->solution : wrong);
      });
      settle(seat.window());
    } else if (step.calculation) {
      seat.find<QLineEdit>("number").setText(solves ? "7" : "8");
      seat.click("check-number");
    } else if (seat.classroom().awaitsPrediction()) {
      const auto choice = static_cast<std::size_t>(random.below(3));
      seat.click(QString("choice-%1").arg(choice));
      expected.choice = expected.choice.value_or(choice);
    }
    expected.isSolved = expected.isSolved || (solves && !step.prediction);
  }

  void act() {
    Seat& seat = seats[random.below(2)];
    const Index roll = random.below(20);
    if (roll == 0) {
      seat.kill();
      seat.start();
    } else if (roll == 1) {
      ASSERT_TRUE(seat.close());
      seat.start();
    } else if (roll < 7 || !seat.classroom().guiding()) {
      // Often the step that the other window is in.
      ui::Classroom& other = seats[&seat == seats.data() ? 1 : 0].classroom();
      seat.openStep(lesson, other.guiding() && roll % 2 == 0 ? other.stepIndex()
                                                             : random.below(std::ssize(model)));
    } else {
      work(seat);
    }
  }

  /// As the file has it, with no window given the chance to write first.
  LessonWork saved() const {
    return salvageCoursework(ui::toFsPath(ui::ProgressStore::usualPath()))
        .workOn(lessonKey(lesson));
  }

  void expectNothingLost() {
    LessonWork all = saved();
    for (std::size_t k = 0; k < model.size(); ++k) {
      const StepWork& found = all[stepKey(lesson, k)];
      std::set<std::string> scripts(found.otherScripts.begin(), found.otherScripts.end());
      if (found.script) scripts.insert(*found.script);
      EXPECT_EQ(scripts, model[k].scripts) << k;
      EXPECT_EQ(found.choice, model[k].choice) << k;
      EXPECT_EQ(found.exercise.solved || found.challenge.solved || found.calculation.solved,
                model[k].isSolved)
          << k;
    }
  }

  TestStorage disk;
  std::array<Seat, 2> seats{Seat(disk), Seat(disk)};
  Random random{GetParam()};
  Lesson lesson{.title = "Mixed", .usesTex = true};
  std::vector<ModelStep> model;
  int typings = 0;
};

TEST_P(TwoWindows, LoseNothingThatWasSolvedOrTyped) {
  for (int action = 0; action < 150 && !HasFailure(); ++action) {
    SCOPED_TRACE(action);
    act();
    expectNothingLost();
  }
  for (Seat& seat : seats) seat.kill();
  for (const Mark& mark : gradeLesson(lesson, saved()).marks)
    EXPECT_EQ(mark.right, model[mark.step].isSolved || model[mark.step].choice == 1U)
        << mark.activity;
  EXPECT_GE(std::ranges::count(model, true, &ModelStep::isSolved), 2);
}

INSTANTIATE_TEST_SUITE_P(Seeds, TwoWindows, testing::Values(1, 2));

}  // namespace
}  // namespace sarah::test
