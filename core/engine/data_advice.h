#pragma once

#include <optional>

#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/engine/experiment.h"

namespace sarah {

/// A sensible experiment on data that was loaded by `spec`, with no scaling.
Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report);

/// The upper half of the classes, as a first choice where there are more than two. Else empty.
std::vector<std::string> suggestPositive(const PreparedData& data);

struct ScalingAdvice {
  std::string message;
  Scaling fix = Scaling::None;
};

/// Says so when large features make L, and with it κ, huge.
std::optional<ScalingAdvice> scalingAdvice(const ProblemSpec& problem, const PreparedData& data,
                                           const Constants& constants);

/// What `sarahlab data` prints, as JSON or for people.
std::string dataJson(const PreparedData& data, const ImportReport& report);
std::string dataText(const PreparedData& data, const ImportReport& report);

}  // namespace sarah
