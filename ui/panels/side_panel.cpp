#include "ui/panels/side_panel.h"

#include "ui/panels/methods_panel.h"
#include "ui/panels/parameter_controls.h"
#include "ui/panels/view_panel.h"

namespace sarah::ui {

namespace {

QWidget* makeRunControls(Laboratory& lab) {
  auto* run = new Form(lab);
  run->stackSliders();
  run->add("passes");
  addStarButton(*run, lab, "passes");
  auto* seeds = new QWidget;
  QHBoxLayout* row = rowOf({});
  row->setSpacing(24);
  seeds->setLayout(row);
  for (const char* id : {"seed", "seeds"}) {
    auto* form = new Form(lab, 0);
    form->dropSliders();
    form->add(id);
    row->addWidget(form, 1, Qt::AlignTop);
  }
  run->addRow({}, seeds);
  run->add("seeds.centre");
  return run;
}

}  // namespace

SidePanel::SidePanel(Laboratory& lab) : problem_(new ProblemPanel(lab)) {
  auto* content = new QWidget;
  QVBoxLayout* layout = columnIn(content, 11, 6);
  layout->setContentsMargins(11, 5, 11, 5);
  auto* problem = new Section("Problem", makeCard(problem_), true);
  problem->addToHeading(problem_->detailsButton());
  layout->addWidget(problem);
  auto* cards = new MethodsPanel(lab);
  auto* methods = new Section("Methods", cards, true);
  QToolButton* tune = makeToolButton(
      ButtonKind::Link, Glyph::Wand, "Tune",
      "Find each method's best step and loop length for these seeds and this budget");
  tune->setObjectName("tune-button");
  connect(tune, &QToolButton::clicked, this, &SidePanel::tuningWanted);
  for (QWidget* button : {static_cast<QWidget*>(tune), cards->addButton()})
    methods->addToHeading(button);
  layout->addWidget(methods);
  layout->addWidget(new Section("Run", makeCard(makeRunControls(lab)), true));
  layout->addWidget(new Section("View", makeCard(makeViewPanel(lab)), false));
  layout->addStretch(1);
  setWidget(content);
  setWidgetResizable(true);
  setFrameShape(NoFrame);
  setFocusPolicy(Qt::NoFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setMinimumWidth(270);
}

}  // namespace sarah::ui
