#include "core/analysis/theory/theorems.h"

namespace sarah {

#define SARAH_THEOREM(name, describe) TheoremInfo describe();
#include "core/analysis/theory/theorem_list.inc"
#undef SARAH_THEOREM

namespace {

TheoremInfo listedAs(Theorem theorem, TheoremInfo info) {
  info.theorem = theorem;
  return info;
}

}  // namespace

const std::vector<TheoremInfo>& allTheorems() {
  static const std::vector<TheoremInfo> all{
#define SARAH_THEOREM(name, describe) listedAs(Theorem::name, describe()),
#include "core/analysis/theory/theorem_list.inc"  // NOLINT(readability-duplicate-include)
#undef SARAH_THEOREM
  };
  return all;
}

}  // namespace sarah
