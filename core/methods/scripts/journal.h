#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "core/support/index.h"
#include "core/support/vector.h"

namespace sarah::lua {

struct GradientCall {
  int line = 0;
  /// The update that it is charged to, counted from 0.
  std::size_t update = 0;
  /// It gives the mean of their gradients.
  std::vector<Index> components;
  /// It is the full gradient, or one of n calls that make that up.
  bool isFull = false;
  Vector point;
  /// The line that made the point; 0 for the start.
  int pointLine = 0;
};

/// One call's share of a vector. A term that has cancelled stays, with the weight 0.
struct Term {
  std::size_t call = 0;
  double weight = 1;
  /// The line that last changed the weight, or else the first that added it to other terms.
  int line = 0;
};

/// Which gradients a vector is a sum of. An iterate counts as holding none.
struct Provenance {
  int line = 0;
  /// In the order of their calls. Nothing if the vector is no weighted sum, as after sqrt.
  std::optional<std::vector<Term>> terms;
};

/// What a script did from one update to the end of the next.
struct JournalEntry {
  int line = 0;
  Vector from;
  int fromLine = 0;
  Vector w;
  int wLine = 0;
  Vector v;
  Provenance estimate;
  std::vector<std::size_t> calls;
  /// The line of each draw of a sample, and of each norm2 or dot.
  std::vector<int> draws;
  std::vector<int> norms;
  /// Each line that ran, in the order of their first turns.
  std::vector<int> lines;
};

/// Follows a script's gradients through its arithmetic, so that its estimates can be compared term
/// by term with a method's, whatever its names and style. Vectors are known by their addresses.
class Journal {
 public:
  explicit Journal(Vector start) : start_(std::move(start)) {}

  const Vector& start() const { return start_; }
  const std::vector<GradientCall>& calls() const { return calls_; }
  /// They end early for a script that does more than the journal has room for.
  const std::vector<JournalEntry>& updates() const { return updates_; }
  bool isFull() const { return room_ < 0; }

  /// Every new vector comes here first, and is no weighted sum until it is said to be one.
  void noteVector(const void* vector, int line);
  void noteNoGradient(const void* vector);
  void noteGradient(const void* vector, GradientCall call, const void* point);
  /// Adds `weight` times `part` to `sum`, whose terms must have been started by noteNoGradient().
  void noteAdded(const void* sum, const void* part, double weight);
  void noteDraw(int line);
  void noteNorm(int line);
  void noteLine(int line);
  /// The point that step was given. Without it, an update starts from the last iterate.
  void noteOrigin(const void* vector, const Vector& from);
  void noteUpdate(int line, const void* wVector, const Vector& w, const void* vVector,
                  const Vector& v);

 private:
  /// Returns false, and keeps nothing from then on, once the room is used up.
  bool use(Index room);
  Provenance provenanceOf(const void* vector) const;

  Vector start_;
  std::vector<GradientCall> calls_;
  std::vector<JournalEntry> updates_;
  JournalEntry pending_;
  std::unordered_map<const void*, Provenance> vectors_;
  Index room_ = 4'000'000;
};

}  // namespace sarah::lua
