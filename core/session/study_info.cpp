#include "core/session/study_info.h"

#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {

const StudyInfo* findStudy(Panel panel) {
  return findBy(allStudies(), &StudyInfo::panel, std::optional(panel));
}

const StudyInfo* findStudy(const std::string& key) {
  return findBy(allStudies(), &StudyInfo::key, key);
}

std::string theoremKeys(const std::vector<Theorem>& theorems) {
  std::vector<std::string> keys;
  keys.reserve(theorems.size());
  for (const Theorem theorem : theorems) keys.push_back(theoremInfo(theorem).key);
  return joined(keys, " ");
}

}  // namespace sarah
