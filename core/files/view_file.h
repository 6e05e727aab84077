#pragma once

#include "core/experiment/view.h"
#include "core/support/json_node.h"

/// The "view" of an experiment's file.
namespace sarah {

View parseView(const JsonNode& node);
Json viewToJson(const View& view);

/// Throws InputError if the limits leave nothing between them.
void checkLimits(const AxisStyle& axis);

}  // namespace sarah
