#pragma once

#include "ui/controls/form.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// What the window adds to a page's figure, beyond a row for each of its study's controls. All but
/// the tab may be left out.
struct PageControls {
  struct Tab {
    Glyph glyph;
    QString name;
    QString help;
  } tab;
  /// Without one, the window shows its controls in some other way.
  bool hasSideColumn = true;
  /// In large type and a narrow window, its side column gives way to the figure.
  bool needsRoom = false;
  int labelWidth = 54;
  /// The ids of its controls that the presenter's strip has.
  std::vector<std::string> presented;
  /// Fills the top of the side column, in place of those rows. They show only while it is open.
  void (*addControls)(Form&, Laboratory&) = nullptr;
  /// Adds a control that has a widget of its own. Returns false for any other.
  bool (*addOwnWidget)(Form&, Laboratory&, const ControlInfo&, bool inLesson) = nullptr;
  /// Lets clicks and drags on the figure edit the experiment.
  void (*connectView)(Laboratory&, FigureView&) = nullptr;
};

PageControls controlsOfPage(Panel panel);

/// A row for each of the study's controls.
void addStudyControls(Form& form, Laboratory& lab, Panel panel);
/// Any control, with its page's own widget if it has one.
void addControl(Form& form, Laboratory& lab, const ControlInfo& control, bool inLesson);

}  // namespace sarah::ui
