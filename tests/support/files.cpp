#include "tests/support/files.h"

#include <fstream>
#include <random>
#include <sstream>

#include "core/support/text.h"

namespace sarah::test {

ScratchFolder::ScratchFolder()
    : path_(std::filesystem::canonical(std::filesystem::temp_directory_path()) /
            ("sarahlab-test-" + std::to_string(std::random_device()()))) {
  std::filesystem::create_directories(path_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::file(const std::string& name) const {
  return pathText(path_ / toPath(name));
}

std::string ScratchFolder::write(const std::string& name, std::string_view bytes) const {
  std::filesystem::create_directories(toPath(file(name)).parent_path());
  std::ofstream(toPath(file(name)), std::ios::binary) << bytes;
  return file(name);
}

std::string readFile(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(toPath(path), std::ios::binary).rdbuf();
  return bytes.str();
}

std::string fixtureFile(const std::string& name) {
  return SARAHLAB_SOURCE_DIR "/tests/fixtures/" + name;
}

std::string sharedFile(const std::string& name) {
  return SARAHLAB_SOURCE_DIR "/../shared/" + name;
}

}  // namespace sarah::test
