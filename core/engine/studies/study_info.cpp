#include "core/engine/studies/study_info.h"

namespace sarah {

#define SARAH_DECLARE(Settings, name, ...) StudyInfo name##Study();
SARAH_STUDIES(SARAH_DECLARE, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

template <auto Member>
StudyInfo listed(StudyInfo info, const char* key) {
  info.key = key;
  info.isOpen = [](const Studies& studies) { return studies.*Member != Studies().*Member; };
  info.close = [](Studies& studies) { studies.*Member = Studies().*Member; };
  return info;
}

template <auto Member>
StudyInfo listedWithPage(StudyInfo info, const char* key, Panel panel) {
  info.panel = panel;
  if constexpr (requires(Studies studies) { (studies.*Member)->method; })
    info.method = [](Studies& studies) -> std::size_t& { return (studies.*Member).value().method; };
  return listed<Member>(std::move(info), key);
}

template <class Value, class Field>
const StudyInfo* findBy(Field StudyInfo::*field, const Value& value) {
  const auto found = std::ranges::find(allStudies(), value, field);
  return found != allStudies().end() ? &*found : nullptr;
}

}  // namespace

const std::vector<StudyInfo>& allStudies() {
#define SARAH_WITHOUT_PAGE(Settings, name, findings) listed<&Studies::name>(name##Study(), #name),
#define SARAH_WITH_PAGE(Settings, name, findings, page) \
  listedWithPage<&Studies::name>(name##Study(), #name, Panel::page),
  static const std::vector<StudyInfo> all{SARAH_STUDIES(SARAH_WITHOUT_PAGE, SARAH_WITH_PAGE)};
#undef SARAH_WITH_PAGE
#undef SARAH_WITHOUT_PAGE
  return all;
}

const StudyInfo* findStudy(Panel panel) {
  return findBy(&StudyInfo::panel, std::optional(panel));
}

const StudyInfo* findStudy(const std::string& key) {
  return findBy(&StudyInfo::key, key);
}

const std::string& panelKey(Panel panel) {
  static const std::string runs = "runs";
  const StudyInfo* study = findStudy(panel);
  return study != nullptr ? study->key : runs;
}

std::size_t studiedMethod(const Studies& studies, Panel panel) {
  Studies copy = studies;
  return findStudy(panel)->method(copy);
}

}  // namespace sarah
