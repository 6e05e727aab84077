#pragma once

#include <nlohmann/json.hpp>

#include "core/experiment/control_json.h"
#include "core/experiment/control_values.h"
#include "core/experiment/study_setup.h"

/// What the setups of several studies share.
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

/// The choice of the method that the study looks at.
ControlInfo studiedMethodControl(Panel panel);

struct RangeField {
  std::string id;
  std::string name;
  Index mostValues = 0;
};
using RangePlace = ParameterRange& (*)(Studies&);
/// The parameter, the ends and the count of the range that lives at place(studies).
void addRangeControls(std::vector<ControlInfo>& controls, Panel panel, const RangeField& field,
                      RangePlace place);

}  // namespace sarah
