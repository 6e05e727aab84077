#pragma once

#include <optional>

#include "core/methods/method_context.h"

namespace sarah {

class Interpreter;

/// The work of replaying a script once for each sample, up to the given update and oracle call. A
/// unit takes some tens of nanoseconds. Being a count, it is the same on every machine.
double replayWork(const Problem& problem, Index updates, Index calls);

/// Lets a Run drive a script. The script does all the arithmetic, so each action is one of its
/// updates, with the calls that it was charged, and taking it only adopts the result.
class ScriptEstimator final : public Estimator {
 public:
  /// `settings` must outlive it.
  ScriptEstimator(const EstimatorOptions& options, std::shared_ptr<const std::string> source,
                  const Settings& settings);
  ~ScriptEstimator() override;

  static Schedule schedule(MethodContext& run);

  Vector previousIterate() const override;
  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override;
  Preview preview() const override;
  void watch(const Monitor* monitor) override;
  void traceLines() override;
  std::string takeOutput() override;
  /// Where the iterate is not finite through a fault of the script's, and not by blowing up: the
  /// line, and what it did, such as "divides by zero".
  std::optional<std::pair<int, std::string>> badValue() const;

 private:
  Vector currentIterate() const override;
  void load(const Vector& w, const Vector& memory) override;
  void takeSnapshot(const Vector& w, Vector& gradient) override;
  double stepAlongMemory(double step) override;

  std::vector<Vector> replayEachSample(const Monitor& monitor) const;

  std::shared_ptr<const std::string> source_;
  const Settings* settings_;
  std::uint32_t seed_;
  StepPath path_;
  std::unique_ptr<Interpreter> interpreter_;
  Vector start_;
  bool isFinite_ = true;
  Index updates_ = 0;
  std::string output_;
  /// That of the last update, or else of the one before, whose value may have been stored.
  std::pair<int, const char*> badValue_;
  Index badValueAge_ = 0;
};

}  // namespace sarah
