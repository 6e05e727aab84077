#include "ui/panels/side_panel.h"

#include "ui/panels/methods_panel.h"
#include "ui/panels/view_panel.h"

namespace sarah::ui {

SidePanel::SidePanel(Laboratory& lab) : problem_(new ProblemPanel(lab)) {
  auto* run = new Form(lab);
  run->stackSliders();
  for (const char* id : {"passes", "seed", "seeds", "seeds.centre", "start"}) run->add(id);

  auto* content = new QWidget;
  QVBoxLayout* layout = columnIn(content, 10, 8);
  layout->addWidget(new Section("Problem", problem_, true));
  auto* cards = new MethodsPanel(lab);
  auto* methods = new Section("Methods", cards, true);
  QToolButton* tune =
      makeToolButton(ButtonKind::Link, Glyph::Wand, "Tune",
                     "Find each method's best step and loop length for this seed and budget");
  tune->setObjectName("tune-button");
  connect(tune, &QToolButton::clicked, this, &SidePanel::tuningWanted);
  for (QWidget* button : {static_cast<QWidget*>(tune), cards->addButton()})
    methods->addToHeading(button);
  layout->addWidget(methods);
  layout->addWidget(new Section("Run", run, true));
  layout->addWidget(new Section("View", makeViewPanel(lab), false));
  layout->addStretch(1);
  setWidget(content);
  setWidgetResizable(true);
  setFrameShape(NoFrame);
  setFocusPolicy(Qt::NoFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setMinimumWidth(270);
}

}  // namespace sarah::ui
