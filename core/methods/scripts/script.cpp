#include "core/methods/scripts/script.h"

#include "core/methods/scripts/declarations.h"
#include "core/methods/scripts/sandbox.h"
#include "core/methods/scripts/script_estimator.h"

namespace sarah {

bool MethodSpec::isSameMethod(const MethodSpec& other) const {
  return id == other.id && (script == other.script ||
                            (script && other.script && script->source == other.script->source));
}

std::shared_ptr<const Script> makeScript(std::string source) {
  if (std::ssize(source) > limits::kScriptBytes)
    refuse("The script is longer than the limit of {} bytes.", limits::kScriptBytes);
  const auto text = std::make_shared<const std::string>(source);
  return std::make_shared<const Script>(
      Script{std::move(source),
             {.id = kScriptId,
              .name = "Script",
              .summary = "A method of your own, written in Lua",
              .parameters = declaredParameters(text),
              .makeEstimator =
                  [text](EstimatorOptions& options, const Settings& settings) {
                    // A script draws its own batches.
                    options.batch = 1;
                    return std::make_unique<ScriptEstimator>(options, text, settings);
                  },
              .schedule = ScriptEstimator::schedule,
              .scripted = true}});
}

void checkSyntax(const Script& script) {
  lua::Sandbox(std::make_shared<const std::string>(script.source), Index{64} << 20, 0).compile();
}

MethodSpec scriptSpec(std::string source) {
  return {.id = kScriptId, .script = makeScript(std::move(source))};
}

}  // namespace sarah
