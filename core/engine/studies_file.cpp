#include "core/engine/studies_file.h"

#include <nlohmann/json.hpp>

#include "core/engine/studies/study_info.h"

namespace sarah {

Studies parseStudies(const JsonNode& node, const std::vector<MethodEntry>& methods) {
  std::vector<std::string> keys;
  for (const StudyInfo& study : allStudies()) keys.push_back(study.key);
  keys.emplace_back("front");
  node.allowKeys(keys);
  Studies studies;
  for (const StudyInfo& study : allStudies()) {
    if (const auto settings = node.find(study.key)) study.read(*settings, methods, studies);
  }
  if (const auto front = node.find("front")) {
    const StudyInfo* study = findStudy(front->oneOf(kPanelKeys));
    if (study != nullptr) studies.front = study->panel.value();
    if (!studies.isOpen(studies.front)) front->fail("that study is not among the \"studies\".");
  }
  return studies;
}

Json studiesToJson(const Studies& studies) {
  Json json = Json::object();
  for (const StudyInfo& study : allStudies()) {
    if (study.isOpen(studies)) json[study.key] = study.write(studies);
  }
  if (studies.front != Panel::Runs) json["front"] = panelKey(studies.front);
  return json;
}

}  // namespace sarah
