#include "app/commands.h"
#include "core/files/method_file.h"
#include "core/files/script_file.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/shipped.h"
#include "core/reports/script_check.h"
#include "core/support/text.h"

namespace sarah::app {

void printSource(const std::string& id) {
  fmt::print("{}", methodSource({.id = id}));
}

bool check(const CheckOptions& options) {
  const MethodSpec script = scriptSpec(readScriptFile(toPath(options.file)));
  try {
    const ScriptCheck result = checkScript(script, options.against, Monitor());
    fmt::print("{}", options.json ? checkJson(result) : checkText(result));
    return !result.parting;
  } catch (const ScriptError& error) {
    refuse("{}, {}", options.file, error.what());
  }
}

}  // namespace sarah::app
