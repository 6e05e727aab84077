// Dependencies point one way: a folder, however deep, includes only from those before it.

#include <map>
#include <regex>
#include <sstream>

#include "core/support/index.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

const std::vector<std::string> kLayers{"core/support",
                                       "core/math",
                                       "core/data",
                                       "core/problems",
                                       "core/estimators",
                                       "core/methods",
                                       "core/methods/scripts",
                                       "core/methods/built_in",
                                       "core/analysis",
                                       "core/analysis/theory",
                                       "core/analysis/theorems",
                                       "core/analysis/search",
                                       "core/experiment",
                                       "core/experiment/measures",
                                       "core/experiment/studies",
                                       "core/session",
                                       "core/session/studies",
                                       "core/files",
                                       "core/reports",
                                       "core/course",
                                       "ui",
                                       "ui/math",
                                       "ui/text",
                                       "ui/plot",
                                       "ui/figures",
                                       "ui/export",
                                       "ui/handout",
                                       "ui/look",
                                       "ui/system",
                                       "ui/view",
                                       "ui/model",
                                       "ui/controls",
                                       "ui/export/dialog",
                                       "ui/data",
                                       "ui/workbench",
                                       "ui/scripts",
                                       "ui/studies",
                                       "ui/panels",
                                       "ui/lessons",
                                       "ui/authoring",
                                       "ui/window",
                                       "app"};

struct SourceFile {
  bool forwards = false;
  /// The project's own files that it includes.
  std::vector<std::string> includes;
};

std::string folderOf(const std::string& file) {
  return file.substr(0, file.rfind('/'));
}

/// By their paths from the root.
std::map<std::string, SourceFile> sourceFiles(const std::vector<std::string>& tops) {
  namespace fs = std::filesystem;
  const std::regex include(R"re(#include "((core|ui|app)/[^"]+)".*)re");
  const fs::path root = SARAHLAB_SOURCE_DIR;
  std::map<std::string, SourceFile> files;
  for (const std::string& top : tops) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root / top)) {
      if (entry.path().extension() != ".cpp" && entry.path().extension() != ".h") continue;
      SourceFile& file = files[entry.path().lexically_relative(root).generic_string()];
      std::istringstream text(readFile(entry.path().string()));
      std::smatch match;
      for (std::string line; std::getline(text, line);) {
        file.forwards |= line == "// Forwards a released include path.";
        if (line.starts_with("#include \"") && std::regex_match(line, match, include))
          file.includes.push_back(match[1]);
      }
    }
  }
  return files;
}

Index layerOf(const std::string& file) {
  const auto found = std::ranges::find(kLayers, folderOf(file));
  EXPECT_NE(found, kLayers.end()) << file << " is in a folder that has no place in the order";
  return found - kLayers.begin();
}

TEST(Layers, EachFolderIncludesOnlyFromThoseBeneathIt) {
  int seen = 0;
  for (const auto& [path, file] : sourceFiles({"core", "ui", "app"})) {
    if (file.forwards) continue;
    for (const std::string& included : file.includes) {
      EXPECT_LE(layerOf(included), layerOf(path)) << path << " includes " << included;
      ++seen;
    }
  }
  EXPECT_GT(seen, 500);
}

TEST(Layers, OnlyTheirOwnTestIncludesTheForwardingHeadersAndItIncludesThemAll) {
  const std::string test = "tests/released/headers_test.cpp";
  const std::map<std::string, SourceFile> files = sourceFiles({"core", "ui", "app", "tests"});
  for (const auto& [path, file] : files) {
    EXPECT_TRUE(file.forwards || !path.starts_with("core/engine/")) << path;
    if (file.forwards) EXPECT_THAT(files.at(test).includes, testing::Contains(path));
    if (file.forwards || path == test) continue;
    for (const std::string& included : file.includes) {
      EXPECT_FALSE(files.contains(included) && files.at(included).forwards)
          << path << " includes " << included;
    }
  }
}

TEST(Layers, OfTheCommandsOnlyTheWindowIncludesAWidget) {
  // The folders up to this one are built without Qt Widgets, and a download is no widget.
  const Index lastWithoutWidgets = layerOf("ui/handout/handout.h");
  for (const auto& [path, file] : sourceFiles({"app"})) {
    if (path == "app/window_command.cpp") continue;
    for (const std::string& included : file.includes) {
      if (included.starts_with("app/") || included == "ui/data/download.h") continue;
      EXPECT_LE(layerOf(included), lastWithoutWidgets) << path << " includes " << included;
    }
  }
}

}  // namespace
}  // namespace sarah::test
