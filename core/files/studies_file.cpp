#include "core/files/studies_file.h"

#include <nlohmann/json.hpp>

#include "core/experiment/study_setup.h"

namespace sarah {

Studies parseStudies(const JsonNode& node, const std::vector<MethodEntry>& methods) {
  std::vector<std::string> keys;
  for (const StudySetup& study : allStudySetups()) keys.push_back(study.key);
  keys.emplace_back("front");
  node.allowKeys(keys);
  Studies studies;
  for (const StudySetup& study : allStudySetups()) {
    if (const auto settings = node.find(study.key)) study.read(*settings, methods, studies);
  }
  if (const auto front = node.find("front")) {
    const StudySetup* study = findStudySetup(front->oneOf(kPanelKeys));
    if (study != nullptr) studies.front = study->panel.value();
    if (!studies.isOpen(studies.front)) front->fail("that study is not among the \"studies\".");
  }
  return studies;
}

Json studiesToJson(const Studies& studies) {
  Json json = Json::object();
  for (const StudySetup& study : allStudySetups()) {
    if (study.isOpen(studies)) json[study.key] = study.write(studies);
  }
  if (studies.front != Panel::Runs) json["front"] = panelKey(studies.front);
  return json;
}

}  // namespace sarah
