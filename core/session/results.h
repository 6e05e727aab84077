#pragma once

#include <memory>
#include <optional>

#include "core/analysis/contours.h"
#include "core/analysis/inspection.h"
#include "core/analysis/optimum.h"
#include "core/analysis/plane.h"
#include "core/data/dataset.h"
#include "core/experiment/experiment.h"
#include "core/session/job.h"
#include "core/session/many_seeds.h"
#include "core/session/trace.h"

namespace sarah {

class Problem;

/// What the residual is measured from.
struct Baseline {
  double value = kNaN;
  /// F* itself, rather than the best value found.
  bool certified = false;
  double precisionFloor = 0;
};

/// All that is known so far about one experiment. Only `lastGood` belongs to an earlier one.
struct Results {
  Experiment experiment;
  /// Why there is no problem to run, if so.
  std::optional<Failure> failure;
  /// Computing was stopped, so what is unfinished stays so.
  bool stopped = true;
  std::shared_ptr<const PreparedData> data;
  /// Null while it is being loaded.
  std::shared_ptr<const Problem> problem;
  Constants constants;
  bool hasTestData = false;
  /// The first iterate, for a problem in two dimensions.
  std::vector<double> start;
  /// Null while it is being computed.
  std::shared_ptr<const Optimum> optimum;
  /// One for each of the experiment's methods.
  std::vector<Trace> traces;
  /// For each script that has been edited, the last run that finished before that, to show while it
  /// has a fault. Null for other methods.
  std::vector<std::shared_ptr<const Trace>> lastGood;
  std::shared_ptr<const Contours> contours;

  /// What each study in study_list.h has found: seeds, inspections, theory, map and so on.
#define SARAH_FINDINGS(Settings, name, findings, ...) Settings::Findings findings;
  SARAH_STUDIES(SARAH_FINDINGS, SARAH_FINDINGS)
#undef SARAH_FINDINGS
  /// For each method, how it failed with one of many seeds, worded to follow its name; else empty.
  std::vector<std::string> seedFaults;
  /// What the map shows until its first cells are there.
  MapSketch mapSketch;
  /// The plane that paths are projected onto, beyond two dimensions.
  std::shared_ptr<const Plane> plane;
  /// Why a study cannot run; for Panel::Runs, the projection.
  std::map<Panel, std::string> studyTrouble;
  /// For each of the experiment's pins, its finished runs; null until they are there.
  std::vector<std::shared_ptr<const Results>> pinned;
  /// Set by Session::restHiddenPages().
  bool restsHiddenPages = false;

  /// Whether the page's study starts no new work for now.
  bool rests(Panel panel) const {
    return restsHiddenPages && panel != Panel::Runs && panel != experiment.studies.front;
  }
  bool projects() const {
    return experiment.view.projection && constants.d > 2;
  }
  Baseline baseline() const;
  /// What the theorems may rely on so far. There must be a problem.
  ProblemFacts facts() const {
    return factsOf(*problem, optimum.get());
  }
  /// A sample's value, with the residual taken from `from`.
  static double value(const Sample& sample, Measure measure, const Baseline& from) {
    return measureInfo(measure).aboveBaseline ? sample[Measure::Objective] - from.value
                                              : sample[measure];
  }
  /// What to draw, dimmed, in place of a script that has failed or has no update yet; else null.
  const Trace* standInFor(std::size_t method) const;
  /// What went wrong in the visible runs, a sentence each.
  std::vector<std::string> troubles() const;
  /// The curve that stands for a method: its run, or the mean or median of its seeds.
  const Trace& shownTrace(std::size_t method, bool median) const;
  /// F on the plane that paths are drawn in, if there is one.
  std::optional<Surface> surface() const;
};

/// A measure's key, unless that would call a distance from the best value found a residual.
std::string columnName(Measure measure, const Baseline& baseline);

}  // namespace sarah
