#pragma once

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/text/side_text.h"

namespace sarah::ui {

/// What one page shows, in the window and in every export. Each study with a page has one, and so
/// do the runs. All but the figure may be left out.
struct PageFigure {
  /// The figure, with the timeline at `position` (0 to 1). The study is open.
  FigureModel (*figure)(const Results&, double position, const Theme&) = nullptr;
  /// Whether the figure must wait for the problem to load.
  bool needsProblem = true;
  bool hasTimeline = false;
  /// Whether its present settings leave that timeline nothing to move.
  bool (*isStill)(const Studies&) = nullptr;
  /// It shows one moment of the run, so that is what an export starts from.
  bool showsOneMoment = false;
  /// Whether a lesson has asked for the figure alone, with no side text.
  bool (*wantsFigureAlone)(const Studies&) = nullptr;
  /// The words and numbers beside the figure.
  void (*writeSideText)(SideText&, const Results&) = nullptr;

  /// The settings of the runs that it draws; null if it draws none.
  QString (*caption)(const Results&) = nullptr;
  /// Set from the list of studies.
  Panel panel = Panel::Runs;
  QString name;
};

/// The runs, then the studies in the order of their list.
const std::vector<PageFigure>& allPages();
const PageFigure& pageOf(Panel panel);

/// These two speak of the page in front.
bool followsTimeline(const Studies& studies);
/// In a lesson and while presenting.
bool standsAlone(const Experiment& experiment);

/// The figure of any page, or a sentence on why there is none.
FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme);
/// Empty while there is nothing to say.
SideText panelSideText(const Results& results, Panel panel, const Theme& theme);

}  // namespace sarah::ui
