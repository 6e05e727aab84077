#include "core/methods/method_rule.h"

#include <string>
#include <variant>

#include "core/math/tex_macros.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"

namespace sarah {

std::string ruleTex(const MethodSpec& spec, const Constants& constants, bool hasRidge) {
  const MethodInfo& method = methodInfo(spec);
  if (method.rule.empty()) return {};
  const auto setting = [&](const char* key, double otherwise) {
    const ParameterInfo* parameter = method.findParameter(key);
    if (parameter == nullptr) return otherwise;
    const ParameterValue value = effectiveValue(spec, *parameter, constants);
    if (const bool* flag = std::get_if<bool>(&value)) return *flag ? 1.0 : 0.0;
    return std::get<Quantity>(value).tryResolve(constants).value_or(otherwise);
  };
  const std::string divisor = std::string(setting("theta", 1) != 1 ? "θ" : "") +
                              (setting("importance", 0) != 0 ? "n p_i" : "");
  const bool cancels = divisor.empty() && method.rule.find("\\weight") != std::string::npos;
  const bool apart = hasRidge && !cancels;
  return expandMacros(
      method.rule,
      {{"\\draw", {.body = roundedCount(setting("batch", 1)) > 1 ? "B" : "i"}},
       {"\\weight", {1, {}, divisor.empty() ? "#1" : "\\frac{1}{" + divisor + "}(#1)"}},
       {"\\loss", {.body = apart ? "\\ell" : "f"}},
       {"\\ridge", {1, {}, apart ? "+ λ#1" : ""}}});
}

}  // namespace sarah
