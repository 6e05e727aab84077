#include "core/experiment/studies/study_parts.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void openMap(Experiment& experiment, const Constants& constants, std::size_t method) {
  std::optional<MapStudy>& study = experiment.studies.map;
  const MethodSpec& spec = experiment.methods[method].spec;
  if (study && canVary(spec, study->x) && canVary(spec, study->y)) {
    study->method = method;
    return;
  }
  const Index count = constants.n <= kSmallProblemRows ? 24 : 12;
  study = {method, usualRangeAt(spec, 0, constants, count),
           usualRangeAt(spec, 1, constants, count)};
}

/// A little past the value, so that rounding to three digits cannot leave it outside.
void widen(ParameterRange& range, const Parameters& values, const Constants& constants) {
  const auto given = values.find(range.key);
  const std::optional<double> unit = range.from.withFactor(1).tryResolve(constants);
  if (given == values.end() || !unit) return;
  const double factor = std::get<Quantity>(given->second).resolve(constants) / *unit;
  if (factor < range.from.factor())
    range.from = range.from.withFactor(roundedToDigits(factor / 2, 2));
  if (factor > range.to) range.to = roundedToDigits(2 * factor, 2);
}

void makeRoomFor(Studies& studies, const Parameters& values, const Constants& constants) {
  widen(studies.map->x, values, constants);
  widen(studies.map->y, values, constants);
}

bool mapStillFits(const Experiment& experiment) {
  const MapStudy& study = *experiment.studies.map;
  const MethodSpec& spec = experiment.methods[study.method].spec;
  return canVary(spec, study.x) && canVary(spec, study.y);
}

void readMap(const JsonNode& node, const std::vector<MethodEntry>& methods, Studies& studies) {
  node.allowKeys({"method", "x", "y", "residuals"});
  const std::size_t place = parseMethodPlace(node, methods);
  studies.map = {place, parseRange(node.at("x"), methods[place].spec, limits::kMapSide),
                 parseRange(node.at("y"), methods[place].spec, limits::kMapSide)};
  if (const auto value = node.find("residuals")) studies.map->showsResiduals = value->flag();
}

Json writeMap(const Studies& studies) {
  const MapStudy& study = *studies.map;
  Json json{{"method", study.method}, {"x", rangeToJson(study.x)}, {"y", rangeToJson(study.y)}};
  if (!study.showsResiduals) json["residuals"] = false;
  return json;
}

std::vector<ControlInfo> mapControls() {
  std::vector<ControlInfo> controls{studiedMethodControl(Panel::Map)};
  addRangeControls(controls, Panel::Map, {"map.x", "Across", limits::kMapSide},
                   [](Studies& studies) -> ParameterRange& { return studies.map.value().x; });
  addRangeControls(controls, Panel::Map, {"map.y", "Up", limits::kMapSide},
                   [](Studies& studies) -> ParameterRange& { return studies.map.value().y; });
  controls.push_back(
      {.id = "map.residuals",
       .name = "Show the residuals",
       .help = "Colour each cell by its run. Without this, only the theorems' outlines are drawn",
       .value = valueAt(&Experiment::studies, &Studies::map, &MapStudy::showsResiduals),
       .inLessons = always,
       .inSettings = true});
  return controls;
}

}  // namespace

StudySetup mapSetup() {
  return {.name = "Parameter map",
          .open = openMap,
          .read = readMap,
          .write = writeMap,
          .controls = mapControls(),
          .makeRoomFor = makeRoomFor,
          .stillFits = mapStillFits};
}

}  // namespace sarah
