#include "ui/window/welcome.h"

#include <QSettings>

#include "core/experiment/links.h"
#include "ui/controls/icons.h"
#include "ui/controls/widgets.h"

namespace sarah::ui {
namespace {

constexpr const char* kDismissed = "layout/welcome-dismissed";

bool showsOpeningPicture(const Experiment& experiment) {
  static const Experiment opening = linkedOpeningExperiment();
  const auto sameMethod = [](const MethodEntry& a, const MethodEntry& b) {
    return a.spec.isSameMethod(b.spec);
  };
  return experiment.problem.isPlanarQuadratics() &&
         experiment.problem.components.size() == opening.problem.components.size() &&
         std::ranges::equal(experiment.methods, opening.methods, sameMethod) &&
         experiment.studies.front == Panel::Runs && experiment.view.paths != PathLayout::Hidden;
}

}  // namespace

Welcome::Welcome(Laboratory& lab) : lab_(&lab), over_(QSettings().value(kDismissed).toBool()) {
  setObjectName("welcome");
  QLabel* text = plainLabel(
      "Two methods seek the lowest point ★ of five bowls' mean. A step of size η sees one bowl; "
      "every m-th sees all five.");
  text->setMinimumWidth(1);
  QToolButton* course = makeToolButton(ButtonKind::Link, {}, "Start the course",
                                       "Open the first lesson, or go on where you left off");
  course->setObjectName("start-course");
  QToolButton* close =
      makeIconButton(Glyph::Close, "dismiss-welcome", "Dismiss", "Do not show this line again");
  QHBoxLayout* layout = rowOf({text, course, close});
  layout->setContentsMargins(12, 2, 4, 2);
  layout->setStretch(0, 1);
  setLayout(layout);
  connect(course, &QToolButton::clicked, this, &Welcome::courseWanted);
  connect(close, &QToolButton::clicked, this, [this] {
    QSettings().setValue(kDismissed, true);
    over_ = true;
    refresh();
  });
  connect(&lab.document(), &Document::replaced, this, [this] {
    over_ = true;
    refresh();
  });
  connect(&lab, &Laboratory::changed, this, &Welcome::refresh);
  if (over_ || !showsOpeningPicture(lab.experiment())) hide();
}

void Welcome::refresh() {
  // A presenter, whose type is larger, does the explaining.
  setHidden(over_ || lab_->theme().scale > 1 || !showsOpeningPicture(lab_->experiment()));
}

}  // namespace sarah::ui
