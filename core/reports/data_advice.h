#pragma once

#include <optional>

#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/experiment/experiment.h"
#include "core/experiment/suggestion.h"

namespace sarah {

struct ScalingAdvice {
  std::string message;
  Scaling fix = Scaling::None;
};

/// Says so when large features make L, and with it κ, huge.
std::optional<ScalingAdvice> scalingAdvice(const ProblemSpec& problem, const PreparedData& data,
                                           const Constants& constants);

/// Such as: kind softmax, label "species", scaling range, intercept. Empty without data.
std::string problemText(const ProblemSpec& problem, const PreparedData* data);

/// What `sarahlab data` prints, as JSON or for people.
std::string dataJson(const PreparedData& data, const ImportReport& report);
std::string dataText(const PreparedData& data, const ImportReport& report);

}  // namespace sarah
