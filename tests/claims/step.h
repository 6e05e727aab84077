#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "core/course/lesson.h"
#include "core/problems/problem.h"
#include "core/session/mechanism_findings.h"
#include "core/session/results.h"

/// The tests in this folder hold what each lesson says against its own runs: the text, the answers,
/// and the replies to right and wrong predictions alike. There is a file for each part of the
/// course. Its namesake in remarks/ has the side remarks of replies and hints, and follows each
/// instruction along the whole slider.
namespace sarah::test {

using testing::Ge;
using testing::Gt;
using testing::Le;
using testing::Lt;

inline constexpr Measure kResidual = Measure::Residual;

inline testing::Matcher<double> within(double low, double high) {
  return testing::AllOf(Ge(low), Le(high));
}

/// Within a factor of `value`.
inline testing::Matcher<double> about(double value, double factor = 1.5) {
  return within(value / factor, value * factor);
}

/// A lesson's step, counted from 1, as a student may have changed it. Values are read by the
/// expressions of live_values.h.
class Step {
 public:
  Step(const std::string& id, std::size_t number);

  Step with(const ControlSettings& settings) const;
  Step changed(const std::function<void(Experiment&)>& change) const;
  /// With the same value for a parameter of every method that has it.
  Step withAll(const std::string& key, const std::string& value) const;
  /// For runs that are slow: typical() takes this many seeds in place of seven.
  Step typicallyOf(std::uint32_t seeds) const;
  /// For a claim that a run which diverges, or never reaches its target, bears out too. overSeeds()
  /// and typical() then read such a run as infinite.
  Step allowingFailedRuns() const;
  Step plotting(Measure measure) const;
  /// With a method's parameter, such as "0.step", at positions from one end of its slider to the
  /// other.
  std::vector<Step> alongSlider(const std::string& control, int positions = 13) const;
  /// With a control at values that are evenly spaced on a logarithmic scale, in a unit such as
  /// "/L".
  std::vector<Step> along(const std::string& control, Span values, const std::string& unit,
                          int positions) const;
  /// As it is shown before the prediction, and with the challenge's solution.
  Step before() const { return with(step_->prediction.value().before); }
  Step solved() const { return with(step_->challenge.value().solution); }

  /// The lesson, the step and what was changed.
  const std::string& name() const { return name_; }
  const Experiment& experiment() const { return experiment_; }
  /// With its studies, as it is on screen.
  const Results& results() const;
  /// On screen. It fails the test unless the value is finite.
  double shown(const std::string& expression) const;
  /// In single runs with the seeds from 1. It fails the test unless each value is finite.
  std::vector<double> overSeeds(const std::string& expression, std::uint32_t seeds) const;
  /// The median of seven seeds; or what is on screen, if that is made of many seeds already.
  double typical(const std::string& expression) const;
  /// The claim must hold both on screen and typically.
  void expect(const std::string& expression, const testing::Matcher<double>& claim) const;
  bool diverges(std::size_t method) const;
  void expectDivergence(std::size_t method) const;
  /// Whether the window would call its challenge solved.
  bool solves() const;

  /// A method's curve of a measure, as drawn: its mean between two passes. It fails the test if the
  /// run has diverged.
  double between(std::size_t method, Measure measure, Span passes) const;
  const std::vector<Sample>& samples(std::size_t method) const;
  /// A measure at each full gradient.
  std::vector<double> atSnapshots(std::size_t method, Measure measure) const;
  /// The share of the budget that went on full gradients, for a method whose updates cost two.
  double snapshotShare(std::size_t method) const;
  Vector endOf(std::size_t method) const { return toVector(results().traces.at(method).outcome.w); }
  Vector optimum() const { return toVector(results().optimum->w); }
  /// What the inspector shows of a method at the end of the timeline.
  const Inspection& inspected(std::size_t method) const;
  /// What the picture of a mechanism is drawn from.
  const MechanismFindings& pictured() const { return *results().mechanism; }
  const PosedUpdate& posed() const { return pictured().update.value(); }
  /// Checks that no other of `values` is better, typically, by more than `margin` times.
  void expectTuned(std::size_t method, const std::vector<std::string>& steps,
                   const std::vector<std::string>& loops = {}, double margin = 2) const;

 private:
  /// The samples of `curve` at which the measure was taken, with its values.
  std::vector<std::pair<const Sample*, double>> measured(std::size_t method,
                                                         const std::vector<Sample>& curve,
                                                         Measure measure) const;

  std::string name_;
  const LessonStep* step_;
  Experiment experiment_;
  std::uint32_t typicalSeeds_ = 7;
  bool allowsFailedRuns_ = false;
  mutable std::shared_ptr<const Results> results_;
};

double medianOf(std::vector<double> values);
/// The bound exists, and the mean never lies above it beyond its error and the precision floor.
void expectBoundHolds(const Step& step);
bool hasBound(const Step& step);

}  // namespace sarah::test
