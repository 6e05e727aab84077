#pragma once

#include <memory>

#include "core/methods/method_info.h"
#include "core/support/errors.h"

namespace sarah {

namespace limits {
inline constexpr Index kScriptBytes = 60'000;
inline constexpr Index kScriptParameters = 16;
}  // namespace limits

/// The id of a method that is a user's own script.
inline constexpr const char* kScriptId = "script";

/// A script has failed. The message starts with the line, as in "line 3: …".
class ScriptError : public InputError {
 public:
  ScriptError(int line, const std::string& cause)
      : InputError(fmt::format("line {}: {}", line, cause)), line_(line) {}
  int line() const { return line_; }
  /// The message without its line.
  std::string_view cause() const {
    return std::string_view(what()).substr(std::string_view(what()).find(": ") + 2);
  }

 private:
  int line_;
};

/// Throws InputError only if the text is longer than limits::kScriptBytes.
std::shared_ptr<const Script> makeScript(std::string source);

/// Throws ScriptError if the text is not Lua.
void checkSyntax(const Script& script);

/// A spec that runs `source` with its defaults.
MethodSpec scriptSpec(std::string source);

}  // namespace sarah
