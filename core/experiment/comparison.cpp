#include "core/experiment/comparison.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/data/catalogue.h"
#include "core/experiment/presets.h"
#include "core/methods/registry.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string nameOfData(const ProblemSpec& problem) {
  if (!kindInfo(problem.kind).usesData) return kindInfo(problem.kind).name;
  if (problem.data.generator) return "generated";
  std::filesystem::path file = toPath(problem.data.source).filename();
  const auto isFormat = [](const std::string& suffix) {
    static const std::set<std::string> formats{".gz",  ".bz2", ".xz",    ".zip",  ".csv",
                                               ".tsv", ".txt", ".data",  ".arff", ".xlsx",
                                               ".npz", ".npy", ".libsvm"};
    return formats.contains(lowerCase(suffix));
  };
  while (isFormat(pathText(file.extension()))) file = file.stem();
  return printable(pathText(file), 80);
}

/// What tells a problem from another on the same data.
std::string differenceOf(const ProblemSpec& problem, const ProblemSpec& other) {
  if (problem.kind != other.kind) return kindInfo(problem.kind).id;
  if (problem.l1 != other.l1) return "ℓ₁ = " + problem.l1.text();
  return problem.l2 != other.l2 ? "λ = " + problem.l2.text() : "";
}

}  // namespace

std::vector<std::uint32_t> reportingSeeds(const Experiment& experiment) {
  const ComparisonStudy& study = experiment.studies.comparison.value();
  std::vector<std::uint32_t> seeds = study.seeds.listed;
  for (std::uint32_t next = experiment.seed; std::ssize(seeds) < study.seeds.count; ++next) {
    if (std::ranges::count(study.tuningSeeds.listed, next) == 0) seeds.push_back(next);
  }
  return seeds;
}

std::vector<std::uint32_t> tuningSeeds(const Experiment& experiment) {
  const ComparisonStudy& study = experiment.studies.comparison.value();
  const std::vector<std::uint32_t> reported = reportingSeeds(experiment);
  std::vector<std::uint32_t> seeds = study.tuningSeeds.listed;
  // So far off that more reported seeds need no new tuning.
  constexpr auto kGap = static_cast<std::uint32_t>(limits::kComparedSeeds);
  std::uint32_t next =
      reported[0] <= limits::kLargestSeed - 3 * Index{kGap} ? reported[0] + kGap : 1;
  for (; std::ssize(seeds) < study.tuningSeeds.count; ++next) {
    if (std::ranges::count(reported, next) == 0) seeds.push_back(next);
  }
  return seeds;
}

double comparisonTarget(const Experiment& experiment) {
  return experiment.view.target.value_or(1e-8);
}

std::vector<std::string> comparedNames(const Experiment& experiment) {
  const std::vector<ComparedData>& all = experiment.studies.comparison.value().data;
  std::vector<ProblemSpec> problems;
  problems.reserve(all.size());
  for (const ComparedData& data : all) problems.push_back(data.on(experiment.problem));
  std::vector<std::string> names;
  for (std::size_t k = 0; k < all.size(); ++k) {
    std::string base = nameOfData(problems[k]);
    const auto twin = std::ranges::find_if(problems, [&](const ProblemSpec& other) {
      return nameOfData(other) == base && !differenceOf(problems[k], other).empty();
    });
    if (twin != problems.end()) base += ", " + differenceOf(problems[k], *twin);
    if (!all[k].label.empty()) base = all[k].label;
    std::string name = base;
    for (int copy = 2; std::ranges::count(names, name) > 0; ++copy)
      name = fmt::format("{} ({})", base, copy);
    names.push_back(name);
  }
  return names;
}

std::vector<DataSpec*> dataSpecsOf(Experiment& experiment) {
  std::vector<DataSpec*> specs{&experiment.problem.data};
  if (auto& study = experiment.studies.comparison) {
    for (ComparedData& data : study->data) specs.push_back(&data.values.data);
  }
  return specs;
}

std::vector<std::string> lockableIds(const std::vector<MethodEntry>& methods) {
  std::vector<std::string> ids{"step", "inner"};
  for (std::size_t k = 0; k < methods.size(); ++k) {
    for (const ParameterInfo& parameter : methodInfo(methods[k].spec).parameters) {
      if (std::ranges::count(ids, parameter.key) == 0) ids.push_back(parameter.key);
      ids.push_back(fmt::format("{}.{}", k, parameter.key));
    }
  }
  return ids;
}

std::set<std::string> lockedKeys(const Experiment& experiment, std::size_t method) {
  if (!experiment.studies.comparison) return {};
  const std::vector<std::string>& locked = experiment.studies.comparison->locked;
  std::set<std::string> keys;
  for (const std::string& key : tunableKeys(experiment.methods[method].spec)) {
    if (std::ranges::count(locked, key) +
            std::ranges::count(locked, fmt::format("{}.{}", method, key)) >
        0)
      keys.insert(key);
  }
  return keys;
}

void setLocked(Experiment& experiment, std::size_t method, const std::string& key, bool locked) {
  std::vector<std::string> ids;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    std::set<std::string> keys = lockedKeys(experiment, k);
    if (k == method) keys.erase(key);
    if (k == method && locked) keys.insert(key);
    for (const std::string& own : keys) ids.push_back(fmt::format("{}.{}", k, own));
  }
  std::optional<ComparisonStudy>& study = experiment.studies.comparison;
  if (!study) study.emplace();
  study->locked = std::move(ids);
  if (study == ComparisonStudy() && experiment.studies.front != Panel::Comparison) study.reset();
}

void addComparedData(Experiment& experiment, ProblemSpec problem) {
  std::optional<ComparisonStudy>& study = experiment.studies.comparison;
  if (!study) study.emplace();
  if (std::ssize(study->data) >= limits::kComparedData)
    refuse("A comparison has room for {} data sets.", limits::kComparedData);
  const ProblemSpec& base = experiment.problem;
  if (base.kind == problem.kind) {
    problem.l2 = base.l2;
    problem.l1 = base.l1;
    problem.hidden = base.hidden;
    if (base.data.testFraction > 0 && problem.data.testSource.empty() &&
        problem.data.import.testRows.empty())
      problem.data.testFraction = base.data.testFraction;
  }
  study->data.push_back(ComparedData::ofFile(base, problem));
  experiment.studies.front = Panel::Comparison;
}

void removeComparedData(Experiment& experiment, std::size_t place) {
  std::optional<ComparisonStudy>& study = experiment.studies.comparison;
  if (study && place < study->data.size())
    study->data.erase(study->data.begin() + static_cast<Index>(place));
}

ProblemSpec problemOnNamedData(const Experiment& experiment, const std::string& name) {
  Experiment changed{.problem = experiment.problem};
  if (!kindInfo(changed.problem.kind).usesData) switchKind(changed, ProblemKind::Logistic);
  switchData(changed, name);
  return changed.problem;
}

void adoptComparedData(Experiment& experiment, std::size_t place) {
  std::vector<ComparedData>& all = experiment.studies.comparison.value().data;
  const ProblemSpec old = std::exchange(experiment.problem, all.at(place).on(experiment.problem));
  for (ComparedData& data : all) {
    const std::string label = data.label;
    data = ComparedData::between(experiment.problem, data.on(old), data.parts);
    data.label = label;
  }
  if (old == experiment.problem) return;
  experiment.pins.clear();
  experiment.view.coordinates.clear();
}

const std::vector<PaperGrid>& paperGrids() {
  const std::string loopless = "The loopless paper";
  const std::string biased = "The biased-estimators paper";
  static const std::vector<PaperGrid> all{
      {"sarah-figure-5", "The SARAH paper", "Figure 5 and Table 4: five methods"},
      {"loopless-figure-2a", loopless, "Figure 2, upper row: L2S-SC, strongly convex"},
      {"loopless-figure-2b", loopless, "Figure 2, lower row: L2S, convex"},
      {"biased-figure-1", biased, "Figure 1: θ in B-SAGA, on LASSO and ridge"},
      {"biased-figure-2", biased, "Figure 2: θ in B-SVRG, on ridge and LASSO"},
      {"biased-figure-3", biased, "Figure 3: all estimators, tuned"},
      {"biased-figure-4a", biased, "Figure 4, upper row: B-SAGA on NN-PCA"},
      {"biased-figure-4b", biased, "Figure 4, lower row: B-SVRG on NN-PCA"},
      {"biased-figure-5", biased, "Figure 5: all estimators on NN-PCA"}};
  return all;
}

}  // namespace sarah
