#pragma once

#include <nlohmann/json.hpp>

#include "core/engine/studies/study_info.h"
#include "core/engine/studies/study_task.h"

/// What the descriptions of several studies share.
namespace sarah {

/// The "method" of a study in a file.
std::size_t parseMethodPlace(const JsonNode& study, const std::vector<MethodEntry>& methods);

ParameterRange parseRange(const JsonNode& node, const MethodSpec& method, Index mostValues);
Json rangeToJson(const ParameterRange& range);
/// Whether the method has the range's parameter, as a number.
bool canVary(const MethodSpec& method, const ParameterRange& range);
/// The usual range of the method's numerical parameter number `place`, or of its last one. Throws
/// InputError if it has none.
ParameterRange usualRangeAt(const MethodSpec& method, std::size_t place, const Constants& constants,
                            Index count);

/// On more rows than this, a study opens with fewer runs.
inline constexpr Index kSmallProblemRows = 2000;

/// The keys of the theorems, as one cell of a table.
std::string theoremKeys(const std::vector<Theorem>& theorems);

}  // namespace sarah
