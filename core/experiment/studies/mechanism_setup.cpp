#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/experiment/control_json.h"
#include "core/experiment/control_values.h"
#include "core/experiment/mechanisms.h"
#include "core/experiment/studies/study_parts.h"
#include "core/experiment/study_setup.h"
#include "core/support/errors.h"
#include "core/support/lookup.h"

namespace sarah {
namespace {

using PosedPoint = std::optional<Point> MechanismStudy::*;
const std::vector<std::pair<std::string, PosedPoint>> kPosedPoints{
    {"iterate", &MechanismStudy::iterate},
    {"snapshot", &MechanismStudy::snapshot},
    {"previous", &MechanismStudy::previous}};

std::vector<std::string> mechanismKeys() {
  return fieldOfEach(allMechanisms(), &MechanismInfo::key);
}

Quantity checkedPosedStep(const Quantity& step) {
  const std::optional<double> value = step.tryResolve({.n = 1, .smoothness = 1});
  if (!(value > 0 && value <= 1e6)) refuse("Give a number above 0, or a form such as 0.5/L.");
  return step;
}

void readMechanism(const JsonNode& node, const std::vector<MethodEntry>& methods,
                   Studies& studies) {
  node.allowKeys({"picture", "method", "curves", "rule", "iterate", "snapshot", "previous",
                  "updates", "sample", "step", "truth", "correlation"});
  MechanismStudy study{parseMethodPlace(node, methods)};
  if (const auto value = node.find("picture"))
    study.picture =
        findBy(allMechanisms(), &MechanismInfo::key, value->oneOf(mechanismKeys()))->picture;
  if (const auto value = node.find("curves")) study.withCurves = value->flag();
  if (const auto value = node.find("rule"))
    study.rule = value->choice<EstimateRule>(kEstimateRuleKeys);
  for (const auto& [key, point] : kPosedPoints) {
    if (const auto value = node.find(key))
      study.*point = Point{value->numbers(2, 2)[0], value->numbers(2, 2)[1]};
  }
  if (const auto value = node.find("updates"))
    study.updates = parseCountFor(*value, "mechanism.updates");
  if (const auto value = node.find("sample"))
    study.sample = parseCountFor(*value, "mechanism.sample");
  if (const auto value = node.find("step")) {
    const Quantity step = value->quantity();
    study.step = value->within([&] { return checkedPosedStep(step); });
  }
  if (const auto value = node.find("truth")) study.showsTruth = value->flag();
  if (const auto value = node.find("correlation"))
    study.correlation = parseNumberFor(*value, "mechanism.correlation");
  studies.mechanism = study;
}

Json writeMechanism(const Studies& studies) {
  const MechanismStudy& study = studies.mechanism.value();
  const MechanismStudy usual;
  Json json{{"picture", mechanismInfo(study.picture).key}, {"method", study.method}};
  if (study.withCurves) json["curves"] = true;
  if (study.rule != usual.rule) json["rule"] = keyOf(study.rule, kEstimateRuleKeys);
  for (const auto& [key, member] : kPosedPoints) {
    if (const std::optional<Point>& point = study.*member) json[key] = {point->x, point->y};
  }
  if (study.updates != usual.updates) json["updates"] = study.updates;
  if (study.sample != usual.sample) json["sample"] = study.sample;
  if (study.step != usual.step) json["step"] = quantityToJson(study.step);
  if (!study.showsTruth) json["truth"] = false;
  if (study.correlation != usual.correlation) json["correlation"] = study.correlation;
  return json;
}

template <class Value>
ControlValue inMechanism(Value MechanismStudy::*member) {
  return valueAt(&Experiment::studies, &Studies::mechanism, member);
}

template <Mechanism... Pictures>
bool showsMechanism(const Experiment& experiment) {
  return ((experiment.studies.mechanism.value().picture == Pictures) || ...);
}

template <EstimateRule... Rules>
bool posesRule(const Experiment& experiment, const Constants& /*constants*/) {
  return ((experiment.studies.mechanism.value().rule == Rules) || ...);
}

bool picturesMethod(const Experiment& experiment) {
  return mechanismInfo(experiment.studies.mechanism.value().picture).suits != nullptr;
}

ControlValue shownPicture() {
  return choiceValue(
      mechanismKeys(), fieldOfEach(allMechanisms(), &MechanismInfo::name),
      [](const Experiment& experiment) {
        return &mechanismInfo(experiment.studies.mechanism.value().picture) -
               allMechanisms().data();
      },
      [](Experiment& experiment, Index place) {
        chooseMechanism(experiment, allMechanisms()[place].picture);
      });
}

ControlValue posedStep() {
  return {ControlKind::Scaled,
          [](const Experiment& experiment, const Constants& /*constants*/) {
            return experiment.studies.mechanism.value().step;
          },
          [](Experiment& experiment, const ParameterValue& step, const Constants& /*constants*/) {
            experiment.studies.mechanism.value().step = checkedPosedStep(std::get<Quantity>(step));
          }};
}

ControlInfo posedPointControl(const std::string& key, const std::string& label, PosedPoint member,
                              bool (*matters)(const Experiment&, const Constants&)) {
  const ControlValue value = textValue(
      [member](const Experiment& experiment) {
        const std::optional<Point>& point = experiment.studies.mechanism.value().*member;
        return point ? fmt::format("{}, {}", point->x, point->y) : "";
      },
      [member](Experiment& experiment, const std::string& text) {
        experiment.studies.mechanism.value().*member = typedPoint(text);
      });
  return {
      .id = "mechanism." + key,
      .name = label,
      .help = "Two numbers, or none for its usual place. You can also drag it",
      .value = value,
      .placeholder = "drag it",
      .exists = showsMechanism<Mechanism::Update>,
      .matters = matters,
      .inLessons = always,
      .inSettings = true,
      .lessonHint = "Drag the " + key + (key == "previous" ? " iterate" : "") + " in the picture."};
}

std::vector<ControlInfo> posedUpdateControls() {
  using enum EstimateRule;
  const auto exists = showsMechanism<Mechanism::Update>;
  return {{.id = "mechanism.rule",
           .name = "Estimate",
           .symbol = "",
           .help = "The method whose estimate is made at these points",
           .value = choiceAt(kEstimateRuleKeys, kEstimateRuleNames, &Experiment::studies,
                             &Studies::mechanism, &MechanismStudy::rule),
           .exists = exists,
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          {.id = "mechanism.step",
           .name = "Step η",
           .help = "The step size, by which every arrow is multiplied",
           .value = posedStep(),
           .slider = {0.05, 2},
           .valid = {0, 1e6},
           .unit = Quantity::parse("1/L"),
           .exists = exists,
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          {.id = "mechanism.updates",
           .name = "Moves since the snapshot",
           .symbol = "Moves",
           .help = "In how many updates the iterate has come from the snapshot",
           .value = inMechanism(&MechanismStudy::updates),
           .slider = {1, 50},
           .valid = {1, 1000},
           .exists = exists,
           .matters = posesRule<Svrg, Saga, Sarah>,
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          posedPointControl("iterate", "Iterate", &MechanismStudy::iterate, nullptr),
          posedPointControl("snapshot", "Snapshot", &MechanismStudy::snapshot,
                            posesRule<Svrg, Saga, Sarah>),
          posedPointControl("previous", "Previous", &MechanismStudy::previous, posesRule<Sarah>),
          {.id = "mechanism.truth",
           .name = "Show the true gradient’s step",
           .help = "Add the step that GD would take from the iterate",
           .value = inMechanism(&MechanismStudy::showsTruth),
           .exists = exists,
           .inLessons = always,
           .inSettings = true}};
}

std::vector<ControlInfo> mechanismControls() {
  ControlInfo method = studiedMethodControl(Panel::Mechanism);
  method.exists = picturesMethod;
  method.inLessons = always;
  std::vector<ControlInfo> controls{{.id = "mechanism.picture",
                                     .name = "Picture",
                                     .symbol = "",
                                     .help = "The idea that is drawn",
                                     .value = shownPicture()},
                                    method,
                                    {.id = "mechanism.curves",
                                     .name = "With the plots of the runs",
                                     .help = "Set the plots that Runs shows beside the picture",
                                     .value = inMechanism(&MechanismStudy::withCurves),
                                     .exists = picturesMethod},
                                    {.id = "mechanism.correlation",
                                     .name = "Correlation ρ",
                                     .help = "How closely last year's heights go with today's",
                                     .value = inMechanism(&MechanismStudy::correlation),
                                     .slider = {0, 1},
                                     .valid = {-1, 1},
                                     .isLinear = true,
                                     .marks = {0, 0.25, 0.5, 0.75, 0.9, 0.99, 1},
                                     .exists = showsMechanism<Mechanism::ControlVariate>,
                                     .inLessons = always,
                                     .inHandouts = true,
                                     .inSettings = true}};
  std::ranges::move(posedUpdateControls(), std::back_inserter(controls));
  controls.push_back({.id = "mechanism.sample",
                      .name = "Sample i",
                      .help = "The sample that is followed. You can also click it",
                      .value = inMechanism(&MechanismStudy::sample),
                      .slider = {1, 16},
                      .valid = {1, 1e9},
                      .isLinear = true,
                      .exists = showsMechanism<Mechanism::Update, Mechanism::ControlVariate>,
                      .inLessons = always,
                      .inSettings = true});
  return controls;
}

void openMechanism(Experiment& experiment, const Constants& constants, std::size_t method) {
  std::optional<MechanismStudy>& study = experiment.studies.mechanism;
  // The update by hand needs a plane.
  if (!study) study = {.picture = constants.d > 2 ? Mechanism::Drift : Mechanism::Update};
  study->method = method;
}

}  // namespace

StudySetup mechanismSetup() {
  return {.name = "Ideas",
          .open = openMechanism,
          .read = readMechanism,
          .write = writeMechanism,
          .controls = mechanismControls()};
}

}  // namespace sarah
