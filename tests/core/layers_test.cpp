// Dependencies point one way: a folder includes only from those before it.

#include <regex>

#include "tests/support/files.h"

namespace sarah::test {
namespace {

namespace fs = std::filesystem;

TEST(Layers, EachFolderIncludesOnlyFromThoseBeneathIt) {
  const std::vector<std::string> layers{
      "core/support", "core/math",     "core/data",    "core/problems", "core/estimators",
      "core/methods", "core/analysis", "core/engine",  "core/course",   "ui",
      "ui/math",      "ui/plot",       "ui/figures",   "ui/model",      "ui/controls",
      "ui/export",    "ui/data",       "ui/workbench", "ui/scripts",    "ui/studies",
      "ui/panels",    "ui/lessons",    "ui/handout",   "ui/window",     "app"};
  const auto layerOf = [&](const fs::path& file) {
    const fs::path folder = file.parent_path();
    const fs::path top =
        folder.has_parent_path() ? *folder.begin() / *std::next(folder.begin()) : folder;
    const auto found = std::ranges::find(layers, top.generic_string());
    EXPECT_NE(found, layers.end()) << file;
    return found;
  };
  const std::regex include(R"re(#include "((core|ui|app)/[^"]+)")re");
  const fs::path root = SARAHLAB_SOURCE_DIR;
  int seen = 0;
  for (const char* top : {"core", "ui", "app"}) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root / top)) {
      if (entry.path().extension() != ".cpp" && entry.path().extension() != ".h") continue;
      const fs::path file = fs::relative(entry.path(), root);
      const std::string head = readFile(entry.path().string()).substr(0, 2000);
      for (std::sregex_iterator at(head.begin(), head.end(), include), end; at != end; ++at, ++seen)
        EXPECT_TRUE(layerOf((*at)[1].str()) <= layerOf(file)) << file << " includes " << (*at)[1];
    }
  }
  EXPECT_GT(seen, 500);
}

}  // namespace
}  // namespace sarah::test
