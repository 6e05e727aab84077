#pragma once

#include <string>

#include "core/engine/results.h"

namespace sarah {

/// What `sarahlab run --json` prints.
std::string summaryJson(const Results& results);
/// The same for people: a line on the problem and a line per run.
std::string summaryText(const Results& results);
/// One row per method and recorded point.
std::string curvesCsv(const Results& results);

/// "n = 5, d = 2, L = 2, …", with what is known.
std::string constantsText(const Constants& constants);

}  // namespace sarah
