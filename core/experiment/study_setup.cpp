#include "core/experiment/study_setup.h"

#include "core/support/lookup.h"

namespace sarah {

const StudySetup* findStudySetup(Panel panel) {
  return findBy(allStudySetups(), &StudySetup::panel, std::optional(panel));
}

const StudySetup* findStudySetup(const std::string& key) {
  return findBy(allStudySetups(), &StudySetup::key, key);
}

const std::string& panelKey(Panel panel) {
  static const std::string runs = "runs";
  const StudySetup* study = findStudySetup(panel);
  return study != nullptr ? study->key : runs;
}

std::size_t studiedMethod(const Studies& studies, Panel panel) {
  Studies copy = studies;
  return findStudySetup(panel)->method(copy);
}

}  // namespace sarah
