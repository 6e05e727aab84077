#include "core/experiment/studies/study_parts.h"

namespace sarah {
namespace {

void readInspector(const JsonNode& node, const std::vector<MethodEntry>& methods,
                   Studies& studies) {
  node.allowKeys({"method", "arrows", "pictures_only"});
  studies.inspector = {parseMethodPlace(node, methods)};
  if (const auto value = node.find("arrows"))
    studies.inspector->arrows = parseCountFor(*value, "inspector.arrows");
  if (const auto value = node.find("pictures_only"))
    studies.inspector->picturesOnly = value->flag();
}

Json writeInspector(const Studies& studies) {
  Json json{{"method", studies.inspector->method}};
  if (studies.inspector->arrows > 0) json["arrows"] = studies.inspector->arrows;
  if (studies.inspector->picturesOnly) json["pictures_only"] = true;
  return json;
}

/// 0 stands for all of them, which a slider shows at its far end.
ControlValue shownArrows() {
  ControlValue value = valueAt(&Experiment::studies, &Studies::inspector, &InspectorStudy::arrows);
  value.read = [](const Experiment& experiment, const Constants& /*constants*/) {
    const Index arrows = experiment.studies.inspector.value().arrows;
    return Quantity(static_cast<double>(arrows > 0 ? arrows : kMostInspectorArrows));
  };
  return value;
}

std::vector<ControlInfo> inspectorControls() {
  ControlInfo method = studiedMethodControl(Panel::Inspector);
  method.name = "Inspected method";
  method.inLessons = always;
  return {
      method,
      {.id = "inspector.update",
       .name = "Previous and next update",
       .symbol = "Update",
       .help = "Move by exactly one update of this method",
       .inLessons = always},
      {.id = "inspector.arrows",
       .name = "Arrows shown",
       .symbol = "Arrows",
       .help = "Build the update up, arrow by arrow",
       .value = shownArrows(),
       .slider = {1, kMostInspectorArrows},
       .valid = {0, kMostInspectorArrows},
       .marks = countingTo(kMostInspectorArrows),
       .inLessons = always,
       .inHandouts = true},
      {.id = "inspector.pictures_only",
       .name = "Pictures only",
       .help = "Leave out the curves, and in a lesson also this column",
       .value = valueAt(&Experiment::studies, &Studies::inspector, &InspectorStudy::picturesOnly)}};
}

}  // namespace

StudySetup inspectorSetup() {
  return {.name = "Step inspector",
          .open = [](Experiment& experiment, const Constants& /*constants*/,
                     std::size_t method) { experiment.studies.inspector = {method}; },
          .read = readInspector,
          .write = writeInspector,
          .controls = inspectorControls()};
}

}  // namespace sarah
