#pragma once

#include <memory>

#include "core/analysis/contours.h"
#include "core/analysis/trial.h"

namespace sarah {

class Problem;
class Run;

/// A variance is exact over up to this many samples, and beyond it sampled from this many.
inline Index enumerationLimit(Index d) {
  return std::clamp<Index>(2'000'000 / d, 64, 10'000);
}

/// One of the vectors that add up to v.
struct EstimatePart {
  std::string name;
  double squaredNorm = 0;
  /// For a problem on the plane.
  Point vector;
};

/// One update, taken apart.
struct Inspection {
  /// Counted from 1.
  Index update = 0;
  Index callsBefore = 0;
  Index callsAfter = 0;
  bool full = false;
  /// For a script that moves in some other way than by step(w, v, eta) with a number, this is the
  /// length of the move over that of v, and `hasOwnMove` is set.
  double step = 0;
  std::vector<Index> samples;
  std::vector<EstimatePart> parts;
  EstimatePart estimate;
  EstimatePart trueGradient;

  /// v − ∇f for each sample that could have been drawn, their mean, and the one that was. Beyond
  /// two dimensions, x is along ∇f and y across it.
  std::vector<Point> cloud;
  Point cloudMean;
  Point drawn;
  bool cloudIsSubset = false;
  double biasSquared = 0;
  double variance = 0;
  bool varianceIsSampled = false;

  /// For a problem on the plane: where the update starts and ends, a view that holds its arrows,
  /// and the contours there of the sampled component, or of F for a full gradient.
  Point from;
  Point to;
  Box view;
  std::shared_ptr<const Contours> contours;

  /// The lines of the method's script that make the update, the last being that of its step. Empty
  /// for a built-in method whose script would take too long to get here.
  std::vector<int> lines;
  bool hasOwnMove = false;
  /// Why there is no cloud, bias or variance, as a sentence; empty if there are.
  std::string whyNoCloud;
};

/// Replays a trial to any update. It keeps its place, so that going forwards is cheap.
class Inspector {
 public:
  Inspector(std::shared_ptr<const Problem> problem, Trial trial);
  ~Inspector();

  /// The update that brings the run to `calls` oracle calls or past them. Throws InputError if the
  /// run has diverged or ended before it.
  Inspection inspect(Index calls, Monitor& monitor);

 private:
  std::shared_ptr<const Problem> problem_;
  Trial trial_;
  std::unique_ptr<Run> run_;
  Inspection last_;
};

}  // namespace sarah
