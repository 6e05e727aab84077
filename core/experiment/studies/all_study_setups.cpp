#include "core/experiment/study_setup.h"

namespace sarah {

#define SARAH_DECLARE(Settings, name, ...) StudySetup name##Setup();
SARAH_STUDIES(SARAH_DECLARE, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

template <auto Member>
StudySetup listed(StudySetup info, const char* key) {
  info.key = key;
  info.isOpen = [](const Studies& studies) { return studies.*Member != Studies().*Member; };
  info.close = [](Studies& studies) { studies.*Member = Studies().*Member; };
  return info;
}

template <auto Member>
StudySetup listedWithPage(StudySetup info, const char* key, Panel panel) {
  info.panel = panel;
  for (ControlInfo& control : info.controls) control.panel = panel;
  if constexpr (requires(Studies studies) { (studies.*Member)->method; })
    info.method = [](Studies& studies) -> std::size_t& { return (studies.*Member).value().method; };
  return listed<Member>(std::move(info), key);
}

}  // namespace

const std::vector<StudySetup>& allStudySetups() {
#define SARAH_WITHOUT_PAGE(Settings, name, findings) listed<&Studies::name>(name##Setup(), #name),
#define SARAH_WITH_PAGE(Settings, name, findings, page) \
  listedWithPage<&Studies::name>(name##Setup(), #name, Panel::page),
  static const std::vector<StudySetup> all{SARAH_STUDIES(SARAH_WITHOUT_PAGE, SARAH_WITH_PAGE)};
#undef SARAH_WITH_PAGE
#undef SARAH_WITHOUT_PAGE
  return all;
}

}  // namespace sarah
