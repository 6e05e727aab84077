#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "core/support/errors.h"

namespace sarah::test {

/// A folder that is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }
  std::string file(const std::string& name) const;
  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

std::string readFile(const std::string& path);
std::string fixtureFile(const std::string& name);
/// A file of the optional ../shared folder. Tests skip themselves where it does not exist.
std::string sharedFile(const std::string& name);

/// The message of the InputError that `work` throws, or "" if it throws none.
template <class Work>
std::string refusal(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace sarah::test
