#pragma once

#include <optional>

#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/experiment/experiment.h"
#include "core/support/monitor.h"

/// The first experiment on a data file. Every guess is written into it, so that it means the same
/// when it is opened again, however the guessing may have improved by then.
namespace sarah {

class Problem;

/// Rows of features that are each about 1 in size stay far below this.
inline constexpr double kHugeSquaredNorm = 2000;

/// The labels, if they could be classes rather than measurements.
std::vector<std::string> classesIn(const PreparedData& data);

/// The upper half of the classes, as a first choice where there are more than two. Else empty.
std::vector<std::string> suggestPositive(const PreparedData& data);

ProblemKind suggestKind(const PreparedData& data);

/// A scaling that conditions the problem well without spoiling its fit, for unscaled features whose
/// indicator columns are to be kept.
Scaling suitableScaling(const FeatureMatrix& features);

/// A sensible experiment on data that was loaded by `spec`, with no scaling. Its methods have yet
/// to be tuned.
Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report);
Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report, ProblemKind kind);
/// One for each kind of problem that uses data.
std::map<ProblemKind, Experiment> suggestEveryKind(const DataSpec& spec, const PreparedData& data,
                                                   const ImportReport& report);

/// The kind to offer for data that replaces that of a problem of the kind `present`: the same, if
/// it can be posed on this data.
ProblemKind kindToKeep(ProblemKind present, const PreparedData& data);
/// Takes the data of `suggested`, with the way in which it is read, and keeps all else that can be
/// kept. The start and the pins belong to the old data.
void replaceData(Experiment& experiment, const ProblemSpec& suggested);
/// Takes its regulariser, methods, budget and plots too.
void adoptSuggestion(Experiment& experiment, const Experiment& suggested);

/// With each method's step and inner size from tuneQuickly().
Experiment tuneSuggestion(Experiment experiment, const Problem& problem, Monitor& monitor);
/// The sentence that tells the user so.
std::string tuningNote();

}  // namespace sarah
