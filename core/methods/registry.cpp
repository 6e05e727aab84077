#include "core/methods/registry.h"

#include <algorithm>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {

const MethodInfo& methodInfo(std::string_view id) {
  const auto found = std::ranges::find(allMethods(), id, &MethodInfo::id);
  if (found != allMethods().end()) return *found;
  std::vector<std::string> ids;
  for (const MethodInfo& method : allMethods()) ids.push_back(method.id);
  refuse("There is no method {}. The nearest is \"{}\".", inQuotes(id), nearestChoice(id, ids));
}

const MethodInfo& methodInfo(const MethodSpec& spec) {
  return spec.script ? spec.script->method : methodInfo(spec.id);
}

const ParameterInfo* MethodInfo::findParameter(std::string_view key) const {
  const auto found = std::ranges::find(parameters, key, &ParameterInfo::key);
  return found == parameters.end() ? nullptr : &*found;
}

std::optional<double> stepLimit(const MethodInfo& method, const Constants& constants) {
  const StepTheory& theory = method.theory;
  if (theory.limit.empty()) return std::nullopt;
  const std::optional<double> limit = Quantity::parse(theory.limit).tryResolve(constants);
  if (!limit || theory.limitFactor == nullptr) return limit;
  return *limit * theory.limitFactor(constants.n);
}

}  // namespace sarah
