#include "ui/lessons/sketch_box.h"

#include <fmt/format.h>

#include <QLineEdit>
#include <QPushButton>
#include <algorithm>
#include <cmath>

#include "core/support/text.h"
#include "ui/controls/widgets.h"

namespace sarah::ui {

SketchBox::SketchBox(ProseContext& context, const LessonStep& step, bool open)
    : TintedBox(context, open ? "Sketch: draw on the plot" : "Sketch", Tint::Task), step_(step) {
  setObjectName("sketch");
  addText("task", step.sketch.value().task);
  verdict_ = addText("sketch-verdict", "");
  if (open) {
    addDrawingControls();
    return;
  }
  addText("explanation", step.sketch->explanation);
  connect(&context.lab(), &Laboratory::frameDue, this, &SketchBox::judge);
}

void SketchBox::addDrawingControls() {
  Laboratory& lab = context().lab();
  auto* values = new QLineEdit;
  values->setObjectName("sketch-values");
  values->setPlaceholderText("Or type a few values, from start to end");
  describe(*values, "The sketch's values",
           "The curve's values at evenly spaced passes, from the start to the end");
  connect(values, &QLineEdit::textEdited, this, &SketchBox::takeValues);
  QPushButton* show = makeButton("sketch-done", "Show the run",
                                 "Lay the run over your sketch, once that spans the plot",
                                 [this] { emit finished(); });
  connect(values, &QLineEdit::returnPressed, show, &QPushButton::click);
  QPushButton* clear =
      makeButton("sketch-clear", "Start again", "Wipe out your sketch", [this, values] {
        values->clear();
        takeValues({});
      });
  column().addWidget(values);
  column().addLayout(rowOf({show, clear, nullptr}));
  const auto refresh = [&lab, show] { show->setEnabled(lab.task().isDrawn()); };
  connect(&lab, &Laboratory::frameDue, show, refresh);
  refresh();
}

void SketchBox::takeValues(const QString& typed) {
  std::vector<double> values;
  for (const std::string& word : splitAt(" ,;", typed.toStdString()))
    values.push_back(parseNumber(word).value_or(kNaN));
  const bool isRead = std::ranges::none_of(values, [](double value) { return std::isnan(value); });
  verdict_->setProse(isRead ? "" : "Type numbers such as 0.01 or 1e-6, with commas between them.");
  TaskMarks task = context().lab().task();
  if (!task.isDrawing) return;
  task.drawn = isRead ? completedSketch(task.sketch.value(), values) : std::vector<double>();
  context().lab().setTask(std::move(task));
}

void SketchBox::judge() {
  const Laboratory& lab = context().lab();
  // The verdict belongs to the step's own run, and stays when a slider moves on from that.
  if (!verdict_->isHidden() || !lab.task().isDrawn() ||
      !haveSameRuns(step_.experiment, lab.experiment()))
    return;
  const auto verdict = judgeSketch(step_.sketch.value(), lab.task().drawn, lab.results());
  if (!verdict) return;
  setHeading(verdict->isRight() ? "✓ You sketched it" : "Not this time",
             verdict->isRight() ? Tint::Success : Tint::Task);
  std::string text = fmt::format("Your sketch is close to the run for {:.0f}% of the way.",
                                 100 * verdict->shareNear);
  if (verdict->shareNear < 1) {
    text += fmt::format(" It is farthest off at pass {:.3g}, where it is too {}.",
                        verdict->farthestAt, verdict->isAbove ? "high" : "low");
  }
  verdict_->setProse(text);
}

}  // namespace sarah::ui
