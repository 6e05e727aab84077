#include <variant>
#include "core/engine/studies/study_parts.h"
#include "core/methods/settings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using MapInputs = std::tuple<Trial, ParameterRange, ParameterRange>;

using MapNews = std::variant<MapSketch, MapCell>;

class MapTask final : public SingleJobTask<MapInputs, MapNews> {
 public:
  MapTask() : SingleJobTask(Panel::Map, "Mapping") {}

 private:
  std::optional<MapInputs> inputsOf(const Results& results) const override {
    const auto& study = results.experiment.studies.map;
    if (!study || (!results.optimum && factsNeedOptimum(*results.problem))) return std::nullopt;
    // Without the two parameters, so that adopting a cell does not redo the map.
    Trial trial = trialOf(results.experiment, study->method);
    for (const std::string& varied : {study->x.key, study->y.key})
      trial.method.parameters.erase(varied);
    return MapInputs{trial, study->x, study->y};
  }
  void clear(Results& results) const override {
    results.map.clear();
    results.mapSketch = {};
  }
  Work makeWork(const Results& results, const MapInputs& inputs) const override {
    return [problem = results.problem, facts = results.facts(), inputs](auto& outbox) {
      const auto& [trial, x, y] = inputs;
      outbox.send(sketchMap(*problem, trial, x, y, outbox));
      mapParameters(*problem, facts, trial, x, y, outbox,
                    [&](const MapCell& cell) { outbox.send(cell); });
    };
  }
  void receive(Results& results, MapNews news) const override {
    if (auto* cell = std::get_if<MapCell>(&news)) {
      results.map.push_back(std::move(*cell));
    } else {
      results.mapSketch = std::get<MapSketch>(std::move(news));
    }
  }
};

void open(Experiment& experiment, const Constants& constants, std::size_t method) {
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

bool stillFits(const Experiment& experiment) {
  const MapStudy& study = *experiment.studies.map;
  const MethodSpec& spec = experiment.methods[study.method].spec;
  return canVary(spec, study.x) && canVary(spec, study.y);
}

void read(const JsonNode& node, const std::vector<MethodEntry>& methods, Studies& studies) {
  node.allowKeys({"method", "x", "y"});
  const std::size_t place = parseMethodPlace(node, methods);
  studies.map = {place, parseRange(node.at("x"), methods[place].spec, limits::kMapSide),
                 parseRange(node.at("y"), methods[place].spec, limits::kMapSide)};
}

Json write(const Studies& studies) {
  const MapStudy& study = *studies.map;
  return {{"method", study.method}, {"x", rangeToJson(study.x)}, {"y", rangeToJson(study.y)}};
}

ReportTable cells(const Results& results) {
  const MapStudy& study = *results.experiment.studies.map;
  ReportTable table{{"x", "y", "objective", "diverged", "covered", "theorems", "x_text", "y_text"}};
  std::vector<MapCell> sorted = results.map;
  std::ranges::sort(sorted, {},
                    [](const MapCell& cell) { return std::pair(cell.row, cell.column); });
  MethodSpec spec = results.experiment.methods[study.method].spec;
  for (const MapCell& cell : sorted) {
    const Quantity x = study.x.at(static_cast<double>(cell.column));
    const Quantity y = study.y.at(static_cast<double>(cell.row));
    spec.parameters[study.x.key] = x;
    spec.parameters[study.y.key] = y;
    const Settings used(spec, results.constants);
    table.rows.push_back({used.number(study.x.key), used.number(study.y.key), cell.objective,
                          std::isinf(cell.objective), cell.guaranteed, theoremKeys(cell.theorems),
                          x.text(), y.text()});
  }
  return table;
}

Json report(const Results& results) {
  const MapStudy& study = *results.experiment.studies.map;
  return {{"x_key", study.x.key}, {"y_key", study.y.key}, {"cells", rowsToJson(cells(results))}};
}

}  // namespace

StudyInfo mapStudy() {
  return {.name = "Parameter map",
          .open = open,
          .read = read,
          .write = write,
          .makeTask = [] { return std::make_unique<MapTask>(); },
          .report = report,
          .table = cells,
          .makeRoomFor = makeRoomFor,
          .stillFits = stillFits};
}

}  // namespace sarah
