#include "core/methods/scripts/journal.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace sarah::lua {
namespace {

std::vector<Term> summed(const std::vector<Term>& a, const std::vector<Term>& b, int line) {
  std::vector<Term> both;
  std::ranges::merge(a, b, std::back_inserter(both), {}, &Term::call, &Term::call);
  std::vector<Term> sum;
  for (const Term& term : both) {
    if (!sum.empty() && sum.back().call == term.call) {
      sum.back().weight += term.weight;
      sum.back().line = line;
      continue;
    }
    sum.push_back(term);
    if (term.line == 0 && !a.empty() && !b.empty()) sum.back().line = line;
  }
  return sum;
}

}  // namespace

bool Journal::use(Index room) {
  room_ -= isFull() ? 0 : room;
  return !isFull();
}

Provenance Journal::provenanceOf(const void* vector) const {
  const auto found = vectors_.find(vector);
  return found != vectors_.end() ? found->second : Provenance{0, std::vector<Term>()};
}

void Journal::noteVector(const void* vector, int line) {
  if (use(10)) vectors_[vector] = {line, std::nullopt};
}

void Journal::noteNoGradient(const void* vector) {
  if (use(1)) vectors_[vector].terms = std::vector<Term>();
}

void Journal::noteGradient(const void* vector, GradientCall call, const void* point) {
  if (!use(100 + std::ssize(call.components) + call.point.size())) return;
  call.update = updates_.size();
  call.pointLine = provenanceOf(point).line;
  vectors_[vector].terms = std::vector<Term>{{calls_.size()}};
  pending_.calls.push_back(calls_.size());
  calls_.push_back(std::move(call));
}

void Journal::noteAdded(const void* sum, const void* part, double weight) {
  if (weight == 0 || isFull()) return;
  std::optional<std::vector<Term>> added = provenanceOf(part).terms;
  Provenance& whole = vectors_[sum];
  if (!added || !whole.terms || !use(std::ssize(*added) + std::ssize(*whole.terms))) {
    whole.terms.reset();
    return;
  }
  for (Term& term : *added) {
    term.weight *= weight;
    if (weight != 1) term.line = whole.line;
  }
  whole.terms = summed(*whole.terms, *added, whole.line);
}

void Journal::noteDraw(int line) {
  if (use(1)) pending_.draws.push_back(line);
}

void Journal::noteNorm(int line) {
  if (use(1)) pending_.norms.push_back(line);
}

void Journal::noteLine(int line) {
  if (use(1) && std::ranges::count(pending_.lines, line) == 0) pending_.lines.push_back(line);
}

void Journal::noteOrigin(const void* vector, const Vector& from) {
  pending_.from = from;
  pending_.fromLine = provenanceOf(vector).line;
}

void Journal::noteUpdate(int line, const void* wVector, const Vector& w, const void* vVector,
                         const Vector& v) {
  if (!use(100)) return;
  if (pending_.from.size() == 0) pending_.from = updates_.empty() ? start_ : updates_.back().w;
  pending_.line = line;
  pending_.w = w;
  pending_.wLine = provenanceOf(wVector).line;
  pending_.v = v;
  pending_.estimate = provenanceOf(vVector);
  updates_.push_back(std::exchange(pending_, {}));
  noteNoGradient(wVector);
}

}  // namespace sarah::lua
