#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "core/analysis/complexity.h"
#include "core/analysis/posed_update.h"
#include "core/analysis/search/parameter_search.h"
#include "core/analysis/search/tuning.h"
#include "core/analysis/theory/theorems.h"
#include "core/experiment/compared_data.h"

/// What a user sets up for each study. `Findings` only names what the session keeps of it.
namespace sarah {

struct Inspection;
struct ComparisonFindings;
struct MechanismFindings;
struct SeedSummary;
struct Trace;

namespace limits {
inline constexpr Index kSeeds = 2000;
inline constexpr Index kMapSide = 64;
inline constexpr Index kSweepCurves = 16;
}  // namespace limits

/// More than one seed replaces each curve with its mean or median, and a band.
struct SeedStudy {
  /// Once there is a problem, one entry for each method.
  using Findings = std::vector<std::optional<SeedSummary>>;

  Index count = 1;
  bool median = false;
  bool operator==(const SeedStudy&) const = default;
};

/// The three parts of an estimate, their sum, and the true gradient.
inline constexpr Index kMostInspectorArrows = 5;

/// Takes apart the update at the timeline's position.
struct InspectorStudy {
  /// Once there is a problem, one entry for each method.
  using Findings = std::vector<std::optional<Inspection>>;

  /// A place in the experiment's list of methods, as in all studies.
  std::size_t method = 0;
  /// How many of the update's arrows are drawn, to build it up one by one. 0 draws all.
  Index arrows = 0;
  /// Leaves out the curves, and in a lesson also the code and the numbers.
  bool picturesOnly = false;
  bool operator==(const InspectorStudy&) const = default;
};

/// Holds a theorem against the mean over many seeds.
struct TheoryStudy {
  using Findings = std::optional<TheoremCheck>;

  std::size_t method = 0;
  Theorem theorem = Theorem::Sarah1b;
  Index seeds = 200;
  bool operator==(const TheoryStudy&) const = default;
};

/// Figure 3 of the SARAH paper, or the total work by one of the tables in complexity.h.
enum class RatesView : std::uint8_t {
  Loop,
  Work,
  ConvexWork,
  LooplessStrong,
  LooplessConvex,
  Regularised,
  BiasedStrong,
  BiasedConvex,
  Nonconvex
};
inline const std::vector<std::string> kRatesViewKeys{"loop",
                                                     "work",
                                                     "convex-work",
                                                     "loopless-work",
                                                     "loopless-convex-work",
                                                     "regularised-work",
                                                     "biased-work",
                                                     "biased-convex-work",
                                                     "nonconvex-work"};

/// What the theorems promise, from their formulas alone.
struct RatesStudy {
  /// It runs nothing.
  using Findings = std::monostate;

  double kappa = 1e6;
  double n = 1e6;
  double epsilon = 1e-10;
  double sigma = 0.5;
  RatesView view = RatesView::Loop;
  /// L/Lmean, for D2S.
  double spread = 10;

  ProblemSize size() const { return {n, kappa, epsilon, spread}; }
  /// The table that is shown, or null for the view of one loop.
  const ComplexityTable* complexities() const;
  bool operator==(const RatesStudy&) const = default;
};

/// A run for each pair of values of two parameters.
struct MapStudy {
  /// In the order in which they were finished.
  using Findings = std::vector<MapCell>;

  std::size_t method = 0;
  ParameterRange x;
  ParameterRange y;
  /// Without them the map has only the theorems' outlines, so that a class can guess the rest.
  bool showsResiduals = true;
  bool operator==(const MapStudy&) const = default;
};

/// A family of curves, one for each value of a parameter.
struct SweepStudy {
  using Findings = std::vector<Trace>;

  std::size_t method = 0;
  ParameterRange range;
  bool operator==(const SweepStudy&) const = default;
};

enum class Mechanism : std::uint8_t {
  Update,
  Table,
  Drift,
  Threshold,
  ControlVariate,
  Importance,
  Disc,
  Descent
};

/// A picture of how a method works.
struct MechanismStudy {
  /// Null until they are there.
  using Findings = std::shared_ptr<const MechanismFindings>;

  /// For the pictures that follow one of the experiment's methods.
  std::size_t method = 0;
  Mechanism picture = Mechanism::Update;
  /// Sets the experiment's plots beside such a picture.
  bool withCurves = false;

  /// These are for the update in the hand, as UpdatePose describes it. Without points of their own,
  /// the snapshot is the start, and the moves from there to the iterate are all alike.
  EstimateRule rule = EstimateRule::Svrg;
  std::optional<Point> iterate;
  std::optional<Point> snapshot;
  std::optional<Point> previous;
  Index updates = 4;
  /// The component or the pupil that is followed, from 1. Past the last, it is the last.
  Index sample = 5;
  /// Where the problem has no L, 1 stands in for it.
  Quantity step = Quantity::parse("0.8/L");
  bool showsTruth = true;

  /// Between the two years' heights, for the control variate.
  double correlation = 0.9;

  bool operator==(const MechanismStudy&) const = default;
};

/// So many seeds, or just these.
struct SeedChoice {
  Index count = 1;
  std::vector<std::uint32_t> listed;

  bool operator==(const SeedChoice&) const = default;
};

/// Every method on every data set, tuned with the same effort on some seeds and reported on others.
struct ComparisonStudy {
  /// Null until they are there.
  using Findings = std::shared_ptr<const ComparisonFindings>;

  std::vector<ComparedData> data;
  SeedChoice tuningSeeds{3};
  SeedChoice seeds{10};
  Index tries = kUsualTries;
  /// Parameters that are not tuned, here or by Tune: "inner" for all methods, or "1.inner" for one.
  std::vector<std::string> locked;

  bool operator==(const ComparisonStudy&) const = default;
};

}  // namespace sarah
