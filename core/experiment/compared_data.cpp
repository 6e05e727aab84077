#include "core/experiment/compared_data.h"

namespace sarah {
namespace {

template <auto... Members>
void copyMembers(const ProblemSpec& from, ProblemSpec& to) {
  ((to.*Members = from.*Members), ...);
}

template <auto... Members>
void copyDataMembers(const ProblemSpec& from, ProblemSpec& to) {
  ((to.data.*Members = from.data.*Members), ...);
}

/// As it would come back from a file.
ProblemSpec withoutUnusedParts(ProblemSpec problem) {
  const ProblemSpec usual;
  if (!kindInfo(problem.kind).usesData) problem.data = {};
  if (!kindInfo(problem.kind).takesPositive) problem.positive.clear();
  if (problem.data.generator && !problem.data.testSource.empty())
    copyDataMembers<&DataSpec::testSource, &DataSpec::embeddedTest>(usual, problem);
  if (problem.kind != ProblemKind::Squares) problem.centreTargets = false;
  if (problem.kind != ProblemKind::Network) problem.hidden = usual.hidden;
  if (problem.kind != ProblemKind::Quadratics)
    copyMembers<&ProblemSpec::components, &ProblemSpec::disagreement>(usual, problem);
  if (problem.kind != ProblemKind::Formula)
    copyMembers<&ProblemSpec::formulas, &ProblemSpec::region>(usual, problem);
  return problem;
}

}  // namespace

const std::vector<ProblemPart>& problemParts() {
  using Data = DataSpec;
  using Spec = ProblemSpec;
  static const std::vector<ProblemPart> all{
      {{"kind"}, false, copyMembers<&Spec::kind>},
      {{"data", "generate"},
       true,
       copyDataMembers<&Data::source, &Data::generator, &Data::embedded>},
      {{"test_data", "test_fraction"},
       true,
       copyDataMembers<&Data::testSource, &Data::embeddedTest, &Data::testFraction>},
      {{"split_seed"}, false, copyDataMembers<&Data::splitSeed>},
      {{"scale"}, true, copyDataMembers<&Data::scaling>},
      {{"keep_indicators"}, true, copyDataMembers<&Data::keepIndicators>},
      {{"intercept"}, true, copyDataMembers<&Data::intercept>},
      {{"import"}, true, copyDataMembers<&Data::import>},
      {{"positive"}, true, copyMembers<&Spec::positive>},
      {{"centre_targets"}, true, copyMembers<&Spec::centreTargets>},
      {{"hidden"}, false, copyMembers<&Spec::hidden>},
      {{"components"}, false, copyMembers<&Spec::components, &Spec::formulas>},
      {{"region"}, false, copyMembers<&Spec::region>},
      {{"disagreement"}, false, copyMembers<&Spec::disagreement>},
      {{"l2"}, false, copyMembers<&Spec::l2>},
      {{"l1"}, false, copyMembers<&Spec::l1>}};
  return all;
}

ComparedData ComparedData::between(const ProblemSpec& base, const ProblemSpec& problem,
                                   std::set<std::string> parts) {
  // The kind is kept in any case, for when the experiment's own no longer suits this data.
  ComparedData data{.parts = std::move(parts), .values = {.kind = problem.kind}};
  for (const ProblemPart& part : problemParts()) {
    ProblemSpec inherited = problem;
    part.copy(base, inherited);
    if (withoutUnusedParts(inherited) != withoutUnusedParts(problem))
      data.parts.insert(part.keys[0]);
    if (data.parts.contains(part.keys[0])) part.copy(problem, data.values);
  }
  return data;
}

ComparedData ComparedData::ofFile(const ProblemSpec& base, const ProblemSpec& problem) {
  std::set<std::string> parts;
  for (const ProblemPart& part : problemParts()) {
    if (part.belongsToFile) parts.insert(part.keys[0]);
  }
  return between(base, problem, std::move(parts));
}

ProblemSpec ComparedData::on(const ProblemSpec& base) const {
  ProblemSpec problem = base;
  for (const ProblemPart& part : problemParts()) {
    if (parts.contains(part.keys[0])) part.copy(values, problem);
  }
  const bool hasData = kindInfo(problem.kind).usesData
                           ? problem.data.generator || !problem.data.source.empty()
                           : !parts.contains("data");
  if (!hasData) problem.kind = parts.contains("data") ? values.kind : base.kind;
  // Components and formulas are of no use to each other's kind.
  if (!kindInfo(problem.kind).usesData)
    problem.kind = parts.contains("components") ? values.kind : base.kind;
  return withoutUnusedParts(std::move(problem));
}

}  // namespace sarah
