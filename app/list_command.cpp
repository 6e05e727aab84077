#include <fmt/format.h>

#include "app/commands.h"
#include "core/analysis/theory/theorems.h"
#include "core/course/lesson.h"
#include "core/data/catalogue.h"
#include "core/experiment/comparison.h"
#include "core/methods/registry.h"
#include "core/problems/problem_spec.h"
#include "core/support/text.h"

namespace sarah::app {
namespace {

void printEntry(const std::string& id, const std::string& description) {
  fmt::print("{:<18} {}\n", id, description);
}

void listMethods() {
  for (const MethodInfo& method : allMethods()) {
    std::vector<std::string> keys;
    keys.reserve(method.parameters.size());
    for (const ParameterInfo& parameter : method.parameters) keys.push_back(parameter.key);
    printEntry(method.id, fmt::format("{} [{}]", method.summary, joined(keys)));
  }
}

}  // namespace

void list(const std::string& what) {
  if (what == "methods") listMethods();
  if (what == "theorems") {
    for (const Theorem theorem : theoremsByName()) {
      const TheoremInfo& info = theoremInfo(theorem);
      printEntry(info.key, fmt::format("{} [{}]", info.name, joined(info.methodIds())));
    }
  }
  if (what == "problems") {
    for (const ProblemKindInfo& kind : problemKinds()) printEntry(kind.id, kind.summary);
  }
  if (what == "lessons") {
    for (const std::string& id : lessonIds()) printEntry(id, builtInLesson(id).summary);
  }
  if (what == "grids") {
    for (const PaperGrid& grid : paperGrids()) printEntry(grid.id, grid.paper + ", " + grid.name);
  }
  if (what == "data") {
    for (const NamedData& data : namedData()) {
      printEntry(data.name, data.description +
                                (missingDownload(data.name) != nullptr ? " (to download)" : ""));
    }
  }
}

}  // namespace sarah::app
