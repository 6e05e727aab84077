#pragma once

#include <memory>

#include "core/methods/run.h"
#include "core/session/session.h"
#include "tests/support/files.h"

namespace sarah::test {

/// Specs are written as they are in files.
ProblemSpec problemSpec(const std::string& json);
std::shared_ptr<const Problem> problemFrom(const ProblemSpec& spec);
std::shared_ptr<const Problem> problemFrom(const std::string& json);
std::shared_ptr<const Problem> fiveQuadratics();
MethodSpec methodFrom(const std::string& json);
Experiment experimentFrom(const std::string& json);

Results resultsOf(const Experiment& experiment);
Optimum optimumOf(const Problem& problem);
Vector randomVector(Index size, std::uint32_t seed, double scale = 1);

/// Whether the method takes a first update on this problem, rather than refusing it.
bool accepts(const Problem& problem, const MethodSpec& method);

/// The first `count` iterates after `start`.
std::vector<Vector> iterates(const Problem& problem, const std::string& method, const Vector& start,
                             int count, std::uint32_t seed = 1);

/// ‖a − b‖∞ ≤ tolerance·max(1, ‖b‖∞).
testing::AssertionResult near(const Vector& a, const Vector& b, double tolerance);

}  // namespace sarah::test
