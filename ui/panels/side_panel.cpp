#include "ui/panels/side_panel.h"

#include "ui/panels/methods_panel.h"
#include "ui/panels/view_panel.h"

namespace sarah::ui {

SidePanel::SidePanel(Laboratory& lab) : problem_(new ProblemPanel(lab)) {
  auto* run = new Form(lab);
  for (const char* id : {"seed", "passes", "seeds", "seeds.centre", "start"}) run->add(id);

  auto* content = new QWidget;
  QVBoxLayout* layout = columnIn(content, 10, 8);
  layout->addWidget(new Section("Problem", problem_, true));
  layout->addWidget(new Section("Methods", new MethodsPanel(lab), true));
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
