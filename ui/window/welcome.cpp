#include "ui/window/welcome.h"

#include "core/experiment/links.h"
#include "ui/controls/widgets.h"
#include "ui/look/icons.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

constexpr const char* kDismissed = "layout/welcome-dismissed";

bool showsOpeningPicture(const Experiment& experiment) {
  static const Experiment opening = linkedOpeningExperiment();
  const auto sameMethod = [](const MethodEntry& a, const MethodEntry& b) {
    return a.spec.isSameMethod(b.spec) && a.hidden == b.hidden;
  };
  return experiment.problem.isPlanarQuadratics() &&
         experiment.problem.components.size() == opening.problem.components.size() &&
         std::ranges::equal(experiment.methods, opening.methods, sameMethod) &&
         experiment.studies.front == Panel::Runs && experiment.view.paths != PathLayout::Hidden;
}

}  // namespace

Welcome::Welcome(Laboratory& lab) : lab_(&lab), over_(storage().setting(kDismissed).toBool()) {
  setObjectName("welcome");
  setGround(*this, Ground::TopBar);
  QLabel* text = plainLabel(
      "Two methods seek the lowest point ★ of five bowls' mean. A step of size η sees one bowl; "
      "every m-th sees all five.",
      Tone::Muted);
  text->setMinimumWidth(1);
  QToolButton* course = makeToolButton(ButtonKind::Link, {}, "Start the course",
                                       "Open the first lesson, or go on where you left off");
  course->setObjectName("start-course");
  QToolButton* close =
      makeIconButton(Glyph::Close, "dismiss-welcome", "Dismiss", "Do not show this line again");
  QHBoxLayout* layout = rowOf({text, course, close});
  layout->setContentsMargins(13, 1, 4, 1);
  layout->setStretch(0, 1);
  setLayout(layout);
  connect(course, &QToolButton::clicked, this, &Welcome::courseWanted);
  connect(close, &QToolButton::clicked, this, [this] {
    storage().setSetting(kDismissed, true);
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

void Welcome::resizeEvent(QResizeEvent* /*event*/) {
  // Beside an editor it would take several lines, and its reader has long moved on.
  if (!isVisible() || width() >= 560) return;
  over_ = true;
  QMetaObject::invokeMethod(this, &Welcome::refresh, Qt::QueuedConnection);
}

void Welcome::refresh() {
  // A presenter does the explaining.
  setHidden(over_ || lab_->theme().isPresented() || !showsOpeningPicture(lab_->experiment()));
}

}  // namespace sarah::ui
