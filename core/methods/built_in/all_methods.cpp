#include "core/methods/built_in/lazy_scripts.h"
#include "core/methods/common.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/listing.h"
#include "core/methods/scripts/shipped.h"

namespace sarah {

#define SARAH_METHOD(describe) MethodInfo describe();
#include "core/methods/built_in/method_list.inc"
#undef SARAH_METHOD

const std::vector<MethodInfo>& allMethods() {
  static const std::vector<MethodInfo> all = withLazyScripts(withShippedScripts({
#define SARAH_METHOD(describe) describe(),
#include "core/methods/built_in/method_list.inc"  // NOLINT(readability-duplicate-include)
#undef SARAH_METHOD
  }));
  return all;
}

std::vector<CodeLine> common::sarahCode(std::vector<CodeLine> before) {
  const std::vector<CodeLine> loop = pseudocodeOf(shippedScript("sarah"));
  before.insert(before.begin(), loop.front());
  before.insert(before.end(), loop.begin() + 1, loop.end());
  return before;
}

}  // namespace sarah
