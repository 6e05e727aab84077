#include "core/analysis/control_variate.h"

#include <cmath>

#include "core/support/random.h"
#include "core/support/vector.h"

namespace sarah {
namespace {

constexpr Index kPupils = 16;

/// Random numbers with the mean 0 and the variance 1, and no correlation with `other`.
Vector standardScores(Random& random, const Vector& other) {
  Vector scores(kPupils);
  for (double& score : scores) score = random.normal();
  scores.array() -= scores.mean();
  scores -= other * (scores.dot(other) / kPupils);
  return scores.normalized() * std::sqrt(kPupils);
}

}  // namespace

double ControlVariate::variance() const {
  double scatter = 0;
  for (const Pupil& pupil : pupils) scatter += std::pow(corrected(pupil) - kMeanToday, 2);
  return scatter / static_cast<double>(pupils.size());
}

ControlVariate makeControlVariate(double correlation, std::uint32_t seed) {
  Random random(seed);
  const Vector today = standardScores(random, Vector::Zero(kPupils));
  const Vector lastYear = correlation * today +
                          std::sqrt(1 - correlation * correlation) * standardScores(random, today);
  ControlVariate variate;
  for (Index k = 0; k < kPupils; ++k) {
    variate.pupils.push_back(
        {ControlVariate::kMeanToday + ControlVariate::kSpread * today[k],
         ControlVariate::kMeanLastYear + ControlVariate::kSpread * lastYear[k]});
  }
  return variate;
}

}  // namespace sarah
