#include <nlohmann/json.hpp>
#include <variant>

#include "core/methods/settings.h"
#include "core/session/study_info.h"
#include "core/session/study_task.h"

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

Json mapReport(const Results& results) {
  const MapStudy& study = *results.experiment.studies.map;
  return {{"x_key", study.x.key}, {"y_key", study.y.key}, {"cells", rowsToJson(cells(results))}};
}

}  // namespace

StudyWork mapWork() {
  return {
      .makeTask = [] { return std::make_unique<MapTask>(); }, .report = mapReport, .table = cells};
}

}  // namespace sarah
