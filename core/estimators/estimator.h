#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>

#include "core/estimators/sampler.h"
#include "core/problems/problem.h"
#include "core/support/monitor.h"

namespace sarah {

/// The values of ‖v‖² over a stretch of updates.
struct NormLog {
  double last = kNaN;
  double least = kInfinity;
  double most = 0;
  double sum = 0;

  void add(double squaredNorm) {
    last = squaredNorm;
    least = std::min(least, squaredNorm);
    most = std::max(most, squaredNorm);
    sum += squaredNorm;
  }
};

/// The terms that every estimate takes exactly: λw + pull·(w − centre).
struct ExactTerms {
  double l2 = 0;
  double pull = 0;
  Vector centre;

  double curvature() const { return l2 + pull; }
  void addTo(const Vector& w, Vector& out) const {
    if (l2 != 0) out += l2 * w;
    if (pull != 0) out += pull * (w - centre);
  }
};

/// What is known of a script's next update, which has no formula to take apart.
struct ScriptPreview {
  Vector estimate;
  /// The first few components whose gradient it takes.
  std::vector<Index> components;
  /// The lines that make it: all of them with tracing, and else that of its step or update.
  std::vector<int> lines;
  /// It draws no sample, so there is no other estimate that it could make.
  bool isCertain = false;
  /// The chance of each sample; empty if they are equal.
  Vector chances;
  /// Runs the script again for each sample, and gives each one's v, or nothing if a replay fails.
  /// Empty unless the update draws exactly one.
  std::function<std::vector<Vector>(const Monitor&)> replay;
};

/// The estimates that the next sampled update could make: `common` plus one sample's term.
/// It is valid until the estimator moves.
struct Preview {
  Vector point;
  Vector common;
  /// out += weight·(the term of sample i).
  std::function<void(Index i, double weight, Vector& out)> addTerm;
  /// The factor on ∇ℓᵢ(w) in that term, before importance weights.
  double freshWeight = 1;
  /// For a script, this stands in for `common` and `addTerm`.
  std::optional<ScriptPreview> script;
};

/// Moves w along v in some other way than w ← prox(w − ηv), as Adam does.
using StepRule = std::function<void(Vector& w, const Vector& v, double step)>;

/// General forces the plain O(d) loops, which tests compare the fast ones with.
enum class StepPath : std::uint8_t { Fastest, General };

struct EstimatorOptions {
  const Problem* problem = nullptr;
  std::uint32_t seed = 1;
  StepPath path = StepPath::Fastest;
  Index batch = 1;
  double theta = 1;
  /// Draws samples in proportion to their smoothness.
  bool importance = false;
  /// setPull() will be used.
  bool pulled = false;
  StepRule stepRule;
  /// With `importance`: half of the chances are spread evenly, so that no weight exceeds 2.
  bool halfUniform = false;
  /// Takes the rows in one fresh order after another.
  bool shuffled = false;
  /// A step is shortened so that it moves no further. Only a lazy recursive estimator obeys it.
  double longestMove = kInfinity;
};

/// Holds the iterate and one way of estimating the gradient, and runs inner loops with it.
class Estimator {
 public:
  virtual ~Estimator() = default;

  /// Puts the iterate at `start`, with an empty memory.
  void begin(const Vector& start);
  Vector iterate() const;
  /// The iterate before the last update. Only the recursive estimator keeps it on every path.
  virtual Vector previousIterate() const = 0;

  /// Jumps to w. The next update must be a full one.
  void moveTo(Vector w);
  /// After moveTo() or snapshot(), the memory no longer belongs to the iterate.
  bool needsFullUpdate() const { return phase_ != Phase::Stepping; }
  /// Adds (weight/2)‖w − centre‖² to the objective. The next update must be a full one.
  void setPull(double weight, const Vector& centre);
  /// ∇ℓ at the iterate, which the next update, a full one, then uses at no further cost.
  const Vector& snapshot();
  const Vector& snapshotPoint() const { return snapshotPoint_; }
  const ExactTerms& exactTerms() const { return exactTerms_; }

  /// Makes `point` the anchored estimator's snapshot, and leaves the iterate where it is.
  void anchorAt(Vector point);
  /// What `step` becomes in an update with this ‖v‖².
  double shortened(double step, double squaredNorm) const {
    if (longestMove_ == kInfinity) return step;
    const double length = std::sqrt(squaredNorm);
    return step * length > longestMove_ ? longestMove_ / length : step;
  }

  /// One update with e = ∇ℓ(w), which also resets the estimator's memory.
  void fullStep(double step, NormLog& norms);
  /// Up to `count` sampled updates, ending after one with ‖v‖² ≤ stopBelow. Returns how many ran.
  virtual Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) = 0;

  virtual Preview preview() const = 0;
  Sampler& sampler() { return sampler_; }
  const Sampler& sampler() const { return sampler_; }
  Index batch() const { return batch_; }
  /// Oracle calls per sampled update.
  Index sampledCost() const { return callsPerSample_ * batch_; }

  /// For scripts, where one update can take long. `monitor` may then cancel it; null ends that.
  virtual void watch(const Monitor* /*monitor*/) {}
  /// Makes a script note the lines of each update. Call it before the first.
  virtual void traceLines() {}
  /// What a script has printed since the last call.
  virtual std::string takeOutput() { return {}; }

 protected:
  Estimator(const EstimatorOptions& options, Index callsPerSample);

  const Problem& problem() const { return *problem_; }
  virtual Vector currentIterate() const = 0;
  /// The full gradient, and whatever else the estimator keeps from a snapshot.
  virtual void takeSnapshot(const Vector& w, Vector& gradient) = 0;
  /// Restarts the state at w, with `memory` as the estimate of ∇ℓ.
  virtual void load(const Vector& w, const Vector& memory) = 0;
  /// An update with no sampled term, straight after load(). Returns ‖v‖².
  virtual double stepAlongMemory(double step) = 0;

 private:
  enum class Phase : std::uint8_t { Stepping, Moved, SnapshotTaken };

  const Problem* problem_;
  Sampler sampler_;
  Index batch_;
  Index callsPerSample_;
  double longestMove_;
  ExactTerms exactTerms_;
  Vector snapshotPoint_;
  Vector snapshotGradient_;
  Phase phase_ = Phase::Stepping;
};

/// e = ∇ℓᵢ(w).
std::unique_ptr<Estimator> makePlainEstimator(const EstimatorOptions& options);
/// e = (∇ℓᵢ(w) − ∇ℓᵢ(w₀))/θ + ∇ℓ(w₀).
std::unique_ptr<Estimator> makeAnchoredEstimator(const EstimatorOptions& options);
/// e = (∇ℓᵢ(w) − tableᵢ)/θ + mean(table).
std::unique_ptr<Estimator> makeTableEstimator(const EstimatorOptions& options);
/// e += ∇ℓᵢ(w) − ∇ℓᵢ(w_prev).
std::unique_ptr<Estimator> makeRecursiveEstimator(const EstimatorOptions& options);
/// e = ψ − tableᵢ + mean(table) + (1 − 1/n)e, with ψ = ∇ℓᵢ(w) − (1 − 1/n)∇ℓᵢ(w_prev).
std::unique_ptr<Estimator> makeSargeEstimator(const EstimatorOptions& options);

}  // namespace sarah
