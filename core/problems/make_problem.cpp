#include "core/problems/make_problem.h"

#include "core/data/limits.h"
#include "core/problems/formulas.h"
#include "core/problems/linear_model.h"
#include "core/problems/network.h"
#include "core/problems/quadratics.h"
#include "core/problems/softmax.h"
#include "core/support/compensated_sum.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

Regulariser makeRegulariser(const ProblemSpec& spec, Index n) {
  Constants sizes;
  sizes.n = n;
  const auto weight = [&](const Quantity& quantity, std::string_view key) {
    const std::optional<double> value = quantity.tryResolve(sizes);
    if (!value) refuse("{} = {}: a regulariser may depend on n alone.", key, quantity.text());
    return *value;
  };
  return {weight(spec.l2, "l2"), weight(spec.l1, "l1"), spec.kind == ProblemKind::NnPca};
}

/// Those of the training file. A rare class counts even if the split has held out all of its rows.
std::vector<double> classesOf(const ProblemSpec& spec, const PreparedData& data,
                              const std::string& problemName) {
  std::vector<double> labels = data.train.labels;
  if (data.test && spec.data.testSource.empty())
    labels.insert(labels.end(), data.test->labels.begin(), data.test->labels.end());
  const std::vector<double> classes = distinctLabels(labels);
  if (classes.size() == 1) {
    refuse("The data has a single class: every label is {}. {} needs at least two.",
           inQuotes(labelName(classes[0], data.classNames)), problemName);
  }
  if (std::ssize(classes) > limits::kClasses) {
    refuse(
        "The labels take more than {} values, so they are regression targets, not classes. Use "
        "least squares.",
        limits::kClasses);
  }
  return classes;
}

void checkTestLabels(const PreparedData& data, const std::vector<double>& classes) {
  if (!data.test) return;
  for (const double label : data.test->labels) {
    if (std::ranges::binary_search(classes, label)) continue;
    refuse("The test data has the label {}, which the training data does not have.",
           inQuotes(labelName(label, data.classNames)));
  }
}

std::vector<double> positiveLabels(const ProblemSpec& spec, const PreparedData& data,
                                   const std::vector<double>& classes) {
  std::vector<std::string> names;
  names.reserve(classes.size());
  for (const double label : classes) names.push_back(labelName(label, data.classNames));
  if (spec.positive.empty()) {
    if (classes.size() == 2) return {classes[1]};
    refuse(
        "{} needs two classes, but the data has {}. Choose the positive ones, as in "
        "\"positive\": [{}], or use softmax.{}",
        kindInfo(spec.kind).name, classes.size(), inQuotes(names.back()),
        data.labelColumn.empty() ? ""
                                 : fmt::format(" Or choose a label other than the column {}.",
                                               inQuotes(data.labelColumn)));
  }
  std::vector<double> positive;
  for (const std::string& name : spec.positive) {
    const std::optional<double> number = data.classNames.empty() ? parseNumber(name) : std::nullopt;
    const auto found = std::ranges::find(names, number ? labelName(*number, {}) : name);
    if (found == names.end()) {
      refuse("The positive class {} is not in the data. The nearest is {}.", inQuotes(name),
             inQuotes(nearestChoice(name, names)));
    }
    positive.push_back(classes[found - names.begin()]);
  }
  std::ranges::sort(positive);
  if (std::ranges::includes(positive, classes)) {
    refuse("Every class is marked positive. Leave at least one out.");
  }
  return positive;
}

Targets rawTargets(const PreparedData& data) {
  return {toVector(data.train.labels), data.test ? toVector(data.test->labels) : Vector()};
}

Targets signedTargets(const ProblemSpec& spec, const PreparedData& data) {
  const std::vector<double> classes = classesOf(spec, data, kindInfo(spec.kind).name);
  const std::vector<double> positive = positiveLabels(spec, data, classes);
  checkTestLabels(data, classes);
  const auto sign = [&](double label) {
    return std::ranges::binary_search(positive, label) ? 1.0 : -1.0;
  };
  const Targets raw = rawTargets(data);
  return {raw.train.unaryExpr(sign), raw.test.unaryExpr(sign)};
}

Targets regressionTargets(const ProblemSpec& spec, const PreparedData& data) {
  const bool numeric = spec.positive.empty() && data.classNames.empty();
  Targets targets = numeric ? rawTargets(data) : signedTargets(spec, data);
  if (!spec.centreTargets) return targets;
  CompensatedSum sum;
  for (const double target : targets.train) sum.add(target);
  const double mean = sum.value() / static_cast<double>(targets.train.size());
  targets.train.array() -= mean;
  targets.test.array() -= mean;
  return targets;
}

}  // namespace

std::shared_ptr<const Problem> makeProblem(const ProblemSpec& spec,
                                           const std::shared_ptr<const PreparedData>& data) {
  return makeProblem(spec, data, Monitor());
}

std::shared_ptr<const Problem> makeProblem(const ProblemSpec& spec,
                                           const std::shared_ptr<const PreparedData>& data,
                                           const Monitor& monitor) {
  if (spec.kind == ProblemKind::Quadratics) {
    return std::make_shared<Quadratics>(placedComponents(spec),
                                        makeRegulariser(spec, std::ssize(spec.components)));
  }
  if (spec.kind == ProblemKind::Formula) {
    return std::make_shared<Formulas>(spec.formulas, spec.region,
                                      makeRegulariser(spec, std::ssize(spec.formulas)));
  }
  const Regulariser regulariser = makeRegulariser(spec, data->train.features.rows());
  const auto linear = [&](MarginLoss loss, Targets targets) {
    return std::make_shared<LinearModel>(loss, data, std::move(targets), regulariser, monitor);
  };
  switch (spec.kind) {
    case ProblemKind::Logistic:
      return linear(MarginLoss::Logistic, signedTargets(spec, *data));
    case ProblemKind::Sigmoid:
      return linear(MarginLoss::Sigmoid, signedTargets(spec, *data));
    case ProblemKind::Squares:
      return linear(MarginLoss::Squares, regressionTargets(spec, *data));
    case ProblemKind::NnPca:
      return linear(MarginLoss::NegativeSquare, rawTargets(*data));
    default:
      const bool softmax = spec.kind == ProblemKind::Softmax;
      std::vector<double> classes = classesOf(spec, *data, softmax ? "Softmax" : "A network");
      checkTestLabels(*data, classes);
      if (softmax) return std::make_shared<Softmax>(data, std::move(classes), regulariser, monitor);
      return std::make_shared<Network>(data, std::move(classes), spec.hidden, regulariser);
  }
}

std::vector<std::string> signedClassNames(const ProblemSpec& spec, const PreparedData& data,
                                          bool positive) {
  const std::vector<double> classes = distinctLabels(data.train.labels);
  // Least squares may have been given a single value of ±1 as its target.
  const std::vector<double> chosen =
      classes.size() < 2 ? std::vector{1.0} : positiveLabels(spec, data, classes);
  std::vector<std::string> names;
  for (const double label : classes) {
    if (std::ranges::binary_search(chosen, label) == positive)
      names.push_back(labelName(label, data.classNames));
  }
  return names;
}

}  // namespace sarah
