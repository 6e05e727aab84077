#include "ui/studies/page_controls.h"

#include "core/experiment/study_setup.h"
#include "ui/studies/depth_switch.h"
#include "ui/studies/plane_editing.h"

namespace sarah::ui {

#define SARAH_DECLARE(Settings, name, ...) PageControls name##PageControls();
SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

void connectRunsView(Laboratory& lab, FigureView& view) {
  connectPlaneEditing(lab, view);
  addDepthSwitch(lab, view);
}

}  // namespace

PageControls controlsOfPage(Panel panel) {
#define SARAH_PAGE(Settings, name, findings, page) {Panel::page, name##PageControls()},
  static const std::map<Panel, PageControls> all{
      {Panel::Runs,
       {.tab = {Glyph::Curve, "Runs", "The paths and the curves"},
        .hasSideColumn = false,
        .connectView = connectRunsView}},
      SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_PAGE)};
#undef SARAH_PAGE
  return all.at(panel);
}

void addStudyControls(Form& form, Laboratory& lab, Panel panel) {
  for (const ControlInfo& control : findStudySetup(panel)->controls)
    addControl(form, lab, control, false);
}

void addControl(Form& form, Laboratory& lab, const ControlInfo& control, bool inLesson) {
  const auto addOwnWidget = controlsOfPage(control.panel.value_or(Panel::Runs)).addOwnWidget;
  if (addOwnWidget == nullptr || !addOwnWidget(form, lab, control, inLesson)) form.add(control);
}

}  // namespace sarah::ui
