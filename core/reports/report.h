#pragma once

#include <string>

#include "core/session/results.h"

namespace sarah {

/// What `sarahlab run --json` prints.
std::string summaryJson(const Results& results);
/// The same for people: a line on the problem and a line per run.
std::string summaryText(const Results& results);
/// One row per method and recorded point.
std::string curvesCsv(const Results& results);
/// "runs" for those curves, then the key of each open study.
std::vector<std::string> tableKeys(const Experiment& experiment);
/// Throws InputError if the key is not among them.
void checkTableKey(const Experiment& experiment, const std::string& key);
/// The table with that key. Throws InputError if it is not among tableKeys().
std::string tableCsv(const Results& results, const std::string& key);

/// "n = 5, d = 2, L = 2, …", with what is known.
std::string constantsText(const Constants& constants);

}  // namespace sarah
