#include "core/experiment/links.h"

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

/// Null unless the method has it, as a number.
const ParameterInfo* numberOf(const MethodEntry& entry, const std::string& key) {
  const ParameterInfo* parameter = methodInfo(entry.spec).findParameter(key);
  return parameter != nullptr && std::holds_alternative<Quantity>(parameter->standard) ? parameter
                                                                                       : nullptr;
}

std::vector<std::size_t> membersOf(const Experiment& experiment, const std::string& key) {
  std::vector<std::size_t> members;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    if (entry.linked.contains(key) && numberOf(entry, key) != nullptr) members.push_back(k);
  }
  return members;
}

/// Empty while it is left at its default.
std::optional<ParameterValue> givenValue(const MethodEntry& entry, const std::string& key) {
  const auto given = entry.spec.parameters.find(key);
  if (given == entry.spec.parameters.end()) return std::nullopt;
  return given->second;
}

/// The value that an edit has given some of the members, if it has given them only that one. If it
/// has changed none, the first member's.
std::optional<ParameterValue> valueToShare(const Experiment& before, const Experiment& after,
                                           const std::string& key) {
  const std::vector<std::size_t> members = membersOf(after, key);
  std::vector<std::optional<ParameterValue>> fresh;
  for (const std::size_t k : members) {
    const std::optional<ParameterValue> now = givenValue(after.methods[k], key);
    const auto hadIt = [&](std::size_t earlier) {
      return givenValue(before.methods[earlier], key) == now;
    };
    if (std::ranges::none_of(membersOf(before, key), hadIt)) fresh.push_back(now);
  }
  if (fresh.empty()) return givenValue(after.methods[members.front()], key);
  return std::ranges::count(fresh, fresh.front()) == std::ssize(fresh) ? fresh.front()
                                                                       : std::nullopt;
}

/// Returns whether the link lives on.
bool reconcileLink(const Experiment& before, Experiment& after, const std::string& key) {
  const std::vector<std::size_t> members = membersOf(after, key);
  if (members.size() < 2) return false;
  // Methods at their defaults share no value, since each has a default of its own.
  const std::optional<ParameterValue> value = valueToShare(before, after, key);
  if (!value) return false;
  try {
    setLinked(after, members.front(), key, std::get<Quantity>(*value), {});
  } catch (const InputError&) {
    return false;
  }
  return true;
}

}  // namespace

bool canLink(const Experiment& experiment, std::size_t method, const std::string& key) {
  const auto hasIt = [&](const MethodEntry& entry) { return numberOf(entry, key) != nullptr; };
  return hasIt(experiment.methods[method]) && std::ranges::count_if(experiment.methods, hasIt) > 1;
}

std::vector<std::size_t> linkedMethods(const Experiment& experiment, std::size_t method,
                                       const std::string& key) {
  std::vector<std::size_t> members = membersOf(experiment, key);
  if (std::ranges::count(members, method) == 0) return {method};
  return members;
}

void setLinked(Experiment& experiment, std::size_t method, const std::string& key,
               const Quantity& value, const Constants& constants) {
  const std::vector<std::size_t> members = linkedMethods(experiment, method, key);
  for (const std::size_t k : members) {
    try {
      checkQuantity(*numberOf(experiment.methods[k], key), value,
                    constants.n > 0 ? &constants : nullptr);
    } catch (const InputError& error) {
      if (members.size() == 1) throw;
      refuse("For {}, {}", legendNames(experiment)[k], error.what());
    }
  }
  for (const std::size_t k : members) experiment.methods[k].spec.parameters[key] = value;
}

void linkParameter(Experiment& experiment, std::size_t method, const std::string& key,
                   const Constants& constants) {
  if (!canLink(experiment, method, key)) return;
  const std::vector<std::size_t> members = membersOf(experiment, key);
  const MethodEntry& leader = experiment.methods[members.empty() ? method : members.front()];
  const auto value =
      std::get<Quantity>(effectiveValue(leader.spec, *numberOf(leader, key), constants));
  Experiment linked = experiment;
  for (std::size_t k = 0; k < linked.methods.size(); ++k) {
    if ((k == method || members.empty()) && numberOf(linked.methods[k], key) != nullptr)
      linked.methods[k].linked.insert(key);
  }
  setLinked(linked, method, key, value, constants);
  experiment = std::move(linked);
}

void unlinkParameter(Experiment& experiment, std::size_t method, const std::string& key) {
  experiment.methods[method].linked.erase(key);
  if (const std::vector<std::size_t> left = membersOf(experiment, key); left.size() == 1)
    experiment.methods[left.front()].linked.erase(key);
}

void unlinkChanged(const Experiment& before, Experiment& after) {
  for (std::size_t k = 0; k < before.methods.size(); ++k) {
    for (const std::string& key : before.methods[k].linked) {
      if (givenValue(before.methods[k], key) != givenValue(after.methods[k], key))
        unlinkParameter(after, k, key);
    }
  }
}

void reconcileLinks(const Experiment& before, Experiment& after) {
  std::set<std::string> keys;
  for (const MethodEntry& entry : after.methods)
    keys.insert(entry.linked.begin(), entry.linked.end());
  for (const std::string& key : keys) {
    const bool lives = reconcileLink(before, after, key);
    for (MethodEntry& entry : after.methods) {
      if (!lives || numberOf(entry, key) == nullptr) entry.linked.erase(key);
    }
  }
}

Experiment linkedOpeningExperiment() {
  Experiment experiment = openingExperiment();
  linkParameter(experiment, 0, "step", {});
  experiment.view.usesTex = true;
  experiment.view.pathAxes = false;
  return experiment;
}

}  // namespace sarah
