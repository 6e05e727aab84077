#include "core/session/study_info.h"

namespace sarah {

#define SARAH_DECLARE(Settings, name, ...) StudyWork name##Work();
SARAH_STUDIES(SARAH_DECLARE, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

StudyInfo withSetup(const char* key, StudyWork work) {
  StudyInfo study{*findStudySetup(key), std::move(work)};
  for (const ControlInfo& control : study.controls) {
    if (control.inLessons != nullptr) study.lessonControls.push_back({control.id, control.name});
  }
  return study;
}

}  // namespace

const std::vector<StudyInfo>& allStudies() {
#define SARAH_JOIN(Settings, name, ...) withSetup(#name, name##Work()),
  static const std::vector<StudyInfo> all{SARAH_STUDIES(SARAH_JOIN, SARAH_JOIN)};
#undef SARAH_JOIN
  return all;
}

}  // namespace sarah
