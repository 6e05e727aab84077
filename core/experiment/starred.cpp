#include "core/experiment/starred.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/experiment/controls.h"
#include "core/experiment/links.h"
#include "core/experiment/method_controls.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

/// The id that stands for all that move with this one; empty if none of them is on show.
std::string representativeOf(const Experiment& experiment, const std::string& id) {
  const std::optional<MethodControl> control = methodControl(experiment, id);
  if (!control) return findControl(experiment, id) ? id : "";
  for (const std::size_t k : linkedMethods(experiment, control->index, control->parameter->key)) {
    if (!experiment.methods[k].hidden) return fmt::format("{}.{}", k, control->parameter->key);
  }
  return "";
}

std::vector<std::string> usualStars(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const char* key : {"step", "inner"}) {
    for (std::size_t k = 0; k < experiment.methods.size(); ++k)
      ids.push_back(fmt::format("{}.{}", k, key));
  }
  return ids;
}

}  // namespace

std::vector<std::string> starredControls(const Experiment& experiment) {
  constexpr std::size_t kMostUsual = 4;
  const auto& chosen = experiment.view.starred;
  std::vector<std::string> ids;
  for (const std::string& listed : chosen ? *chosen : usualStars(experiment)) {
    const std::string id = representativeOf(experiment, listed);
    if (!id.empty() && std::ranges::count(ids, id) == 0) ids.push_back(id);
    if (!chosen && ids.size() == kMostUsual) break;
  }
  return ids;
}

bool isStarred(const Experiment& experiment, const std::string& id) {
  return std::ranges::count(starredControls(experiment), representativeOf(experiment, id)) > 0;
}

void setStarred(Experiment& experiment, const std::string& id, bool starred) {
  std::vector<std::string> ids = experiment.view.starred.value_or(starredControls(experiment));
  const std::string own = representativeOf(experiment, id);
  std::erase_if(ids, [&](const std::string& other) {
    return other == id || !findControl(experiment, other) ||
           (!own.empty() && representativeOf(experiment, other) == own);
  });
  if (starred) ids.push_back(id);
  if (std::ssize(ids) > limits::kStarred)
    refuse("The presenter's strip holds {} controls. Take a star off another first.",
           limits::kStarred);
  experiment.view.starred = std::move(ids);
}

}  // namespace sarah
