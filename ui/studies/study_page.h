#pragma once

#include "ui/controls/form.h"
#include "ui/plot/figure_view.h"
#include "ui/studies/side_text.h"

namespace sarah::ui {

/// How one page of the window looks and behaves. Each study with a page has one, in a file of its
/// own, and so do the runs. All but the figure may be left out.
struct StudyPage {
  /// The figure, with the timeline at `position` (0 to 1). The study is open.
  FigureModel (*figure)(const Results&, double position, const Theme&) = nullptr;
  /// Whether the figure must wait for the problem to load.
  bool needsProblem = true;
  bool hasTimeline = false;
  /// It shows one moment of the run, so that is what an export starts from.
  bool showsOneMoment = false;
  /// In large type and a narrow window, its side column gives way to the figure.
  bool needsRoom = false;
  /// Whether a lesson has asked for the figure alone, with no side column.
  bool (*wantsFigureAlone)(const Studies&) = nullptr;

  /// The controls at the top of the side column. Rows show only while the study is open.
  void (*addControls)(Form&, Laboratory&) = nullptr;
  int labelWidth = 54;
  /// Adds one of the study's lessonControls.
  void (*addLessonControl)(Form&, Laboratory&, const QString& id) = nullptr;
  /// The words and numbers under the controls.
  void (*writeSideText)(SideText&, const Results&) = nullptr;
  /// Lets clicks and drags on the figure edit the experiment.
  void (*connectView)(Laboratory&, FigureView&) = nullptr;

  /// Set from the list of studies.
  Panel panel = Panel::Runs;
  QString name;
};

/// The runs, then the studies in the order of their list.
const std::vector<StudyPage>& allPages();
const StudyPage& pageOf(Panel panel);

/// The figure of any page, or a sentence on why there is none.
FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme);
/// Empty while there is nothing to say.
SideText panelSideText(const Results& results, Panel panel, const Theme& theme);

}  // namespace sarah::ui
