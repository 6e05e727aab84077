#pragma once

#include "core/reports/table_markup.h"
#include "core/session/results.h"
#include "core/support/json_node.h"

namespace sarah {

/// Its part of what `run --json` prints. The comparison must be open.
Json comparisonJson(const Results& results);

/// A row for each data set and method, with the protocol as its caption. Throws InputError if the
/// experiment has no comparison.
std::string comparisonTableIn(const Results& results, const Markup& markup);

}  // namespace sarah
