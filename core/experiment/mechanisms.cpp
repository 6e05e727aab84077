#include "core/experiment/mechanisms.h"

#include <algorithm>

#include "core/methods/common.h"
#include "core/methods/registry.h"
#include "core/support/lookup.h"

namespace sarah {
namespace {

bool keepsTable(const MethodSpec& spec) {
  return !spec.script && methodInfo(spec).parts.memory == methodInfo("saga").parts.memory;
}

bool hasRecursiveEstimate(const MethodSpec& spec) {
  return methodInfo(spec).parts.memory == common::recursiveParts().memory;
}

bool endsLoopsAtThreshold(const MethodSpec& spec) {
  return !spec.script && spec.id == "sarah+";
}

bool samplesByImportance(const MethodSpec& spec) {
  const auto flag = spec.parameters.find("importance");
  return !spec.script && (spec.id == "d2s" ||
                          (flag != spec.parameters.end() && flag->second == ParameterValue(true)));
}

bool updatesAsSarahDoes(const MethodSpec& spec) {
  const bool isPlain = spec.id == "sarah" || spec.id == "sarah+" || spec.id.starts_with("l2s");
  return isPlain && !spec.script && !samplesByImportance(spec);
}

}  // namespace

const std::vector<MechanismInfo>& allMechanisms() {
  static const std::vector<MechanismInfo> all{
      {Mechanism::Update, "update", "An update by hand",
       "The arrows are the terms of $v$, laid head to tail. Each dot is where the update would "
       "land "
       "with another sample. Drag the points, and click a bowl or a dot to follow its arrows."},
      {Mechanism::Table, "table", "The table",
       "Each stored gradient $T_i$ is drawn as the step $-T_i/L$, from the point where it was "
       "taken. It fades as it ages. Step through the run to see the entries being renewed.",
       true, "saga", keepsTable},
      {Mechanism::Drift, "drift", "The drift",
       "The error $e = v - ∇F$ starts at zero with each full gradient. To follow $v$ is to walk "
       "down the tilted loss $F(w) + e \\cdot w$, so SARAH comes to rest at the bottom of that.",
       true, "sarah", hasRecursiveEstimate},
      {Mechanism::Threshold, "threshold", "SARAH+’s threshold",
       "An update is useful while $v$ is longer than its error. SARAH+ cannot see the error, so it "
       "ends each loop where $‖v‖^2$ meets the line $γ‖v_0‖^2$.",
       true, "sarah+", endsLoopsAtThreshold},
      {Mechanism::ControlVariate, "control-variate", "A control variate",
       "One pupil’s height $X$ is a poor guess at the mean of the class. Last year’s height $Y$ "
       "corrects it, as far as the two are correlated. The class is generated. Click a pupil."},
      {Mechanism::Importance, "importance", "Importance",
       "Each component is a disc, as large as its chance $p_i$ of being drawn. Its term is divided "
       "by $np_i$, so it acts as though its curvature were where its arrow ends.",
       false, "d2s", samplesByImportance},
      {Mechanism::Disc, "disc", "Co-coercivity",
       "The last estimate is turned to point right, and scaled to the length 1. If a component is "
       "convex and $L$-smooth, the estimate that it gives next must lie in the disc. Change the "
       "step size to see the disc grow.",
       true, "sarah", updatesAsSarahDoes},
      {Mechanism::Descent, "descent", "The descent inequality",
       "Along a move, $F$ stays under a parabola with the curvature $L$. The error $e$ sets how "
       "steeply that starts downhill. Step through a loop to see the promised fall run out.",
       true, "sarah", updatesAsSarahDoes}};
  return all;
}

const MechanismInfo& mechanismInfo(Mechanism picture) {
  return *findBy(allMechanisms(), &MechanismInfo::picture, picture);
}

void chooseMechanism(Experiment& experiment, Mechanism picture) {
  MechanismStudy& study = experiment.studies.mechanism.value();
  study.picture = picture;
  const MechanismInfo& info = mechanismInfo(picture);
  std::vector<MethodEntry>& methods = experiment.methods;
  if (info.suits == nullptr || info.suits(methods[study.method].spec)) return;
  const Index place =
      std::ranges::find_if(methods, info.suits, &MethodEntry::spec) - methods.begin();
  if (place >= limits::kMethods) return;
  if (place == std::ssize(methods)) addMethod(experiment, {info.usualMethod, {}});
  study.method = static_cast<std::size_t>(place);
}

}  // namespace sarah
