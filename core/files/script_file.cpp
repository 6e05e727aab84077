#include "core/files/script_file.h"

#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/methods/scripts/script.h"
#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {

std::string readScriptFile(const std::filesystem::path& path) {
  const std::string name = pathText(path);
  const std::string decoded = decodeText(readSmallFile(path), name).text;
  if (decoded.find('\0') != decoded.npos)
    refuse("{}: this is not a text file, so it is no script.", name);
  std::string text;
  for (std::size_t k = 0; k < decoded.size(); ++k) {
    if (decoded.compare(k, 2, "\r\n") != 0) text += decoded[k] == '\r' ? '\n' : decoded[k];
  }
  if (std::ssize(text) > limits::kScriptBytes)
    refuse("{}: the script is longer than the limit of {} bytes.", name, limits::kScriptBytes);
  return text;
}

void addScriptFile(Experiment& experiment, const std::filesystem::path& path) {
  addScript(experiment, scriptSpec(readScriptFile(path)));
  experiment.methods.back().scriptFile =
      pathText(std::filesystem::absolute(path).lexically_normal());
}

bool isScriptFile(const std::filesystem::path& path) {
  return lowerCase(pathText(path.extension())) == ".lua";
}

}  // namespace sarah
