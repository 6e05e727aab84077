#pragma once

#include "core/methods/scripts/declarations.h"
#include "core/methods/scripts/vectors.h"
#include "core/methods/settings.h"
#include "core/problems/problem.h"
#include "core/support/random.h"

namespace sarah {

class LinearModel;

/// One call of step or update, with what the script did since the one before.
struct ScriptUpdate {
  Vector w;
  Vector v;
  /// Where v was estimated: the w of step, or else that of the first gradient.
  Vector point;
  Index calls = 0;
  bool full = false;
  /// NaN unless step was given one number.
  double step = kNaN;
  /// How many samples were drawn, and the first few distinct components whose gradient was taken.
  Index draws = 0;
  std::vector<Index> components;
  /// The weights of the last draw; null if it was uniform.
  std::shared_ptr<const Vector> weights;
  /// The script takes its samples from a permutation, so a replay cannot vary them.
  bool shuffled = false;
  /// The line of the call, and with tracing the others from its first sample or gradient on.
  std::vector<int> lines;
  std::string printed;
  lua::BadValue badValue;
  /// ‖v‖², or infinity if w is not finite: a finite v must not hide an iterate that has blown up.
  double squaredNorm = 0;
};

/// Runs a script on a problem, and hands out its updates one by one. Pausing Lua is slow, so it
/// runs a few updates ahead. Nothing of those shows until they are reached: not what they print,
/// and not a fault.
class Interpreter {
 public:
  /// `problem` and `settings` must outlive it.
  Interpreter(const std::shared_ptr<const std::string>& source, const Problem& problem,
              const Settings& settings, const Vector& start, std::uint32_t seed);

  /// The next update, or null if the script has returned. Throws ScriptError or Cancelled.
  ScriptUpdate* upcoming();
  /// The same, but its three vectors are not filled in.
  ScriptUpdate* glance();
  /// The w of the last update that was taken, or of the one before. There must have been such.
  lua::VectorView takenIterate(Index back = 0);
  void pop() { ++taken_; }
  /// What the script printed after its last update, once it has returned or failed.
  std::string takeLastOutput() { return endReached_ ? std::exchange(pending_.printed, {}) : ""; }

  lua::Sandbox& sandbox() { return sandbox_; }
  /// The draws of update number `update`, counted from 0, give component `i`.
  void forceSample(Index update, Index i) { forced_ = {update, i}; }
  /// Saves running ahead past this many updates, where no more will be asked for.
  void expectOnly(Index updates) { expected_ = updates; }
  /// Lets gradients stay sparse, where the problem gains by that. Call it before the first update.
  void deferSums();

 private:
  /// An update's vectors stay in Lua, as a copy of each would cost more than making it.
  enum class Kept : std::uint8_t { Iterate, Estimate, Point };
  Index slotOf(Index update, Kept which) const;
  /// Keeps the vector at `index` for the update that is being made.
  void keep(lua_State* state, int index, Kept which);
  lua::VectorView kept(Index update, Kept which);

  template <int (Interpreter::*Function)(lua_State*)>
  void define(const char* name);

  int grad(lua_State* state);
  int fullGrad(lua_State* state);
  int allGrads(lua_State* state);
  int loss(lua_State* state);
  int smoothness(lua_State* state);
  int sample(lua_State* state);
  int batch(lua_State* state);
  int permutation(lua_State* state);
  int random(lua_State* state);
  int prox(lua_State* state);
  int step(lua_State* state);
  int update(lua_State* state);
  int zeros(lua_State* state);
  int print(lua_State* state);

  ParameterValue valueOf(const Declaration& declared) const;
  /// Checks the argument, and charges for `calls` oracle calls there.
  lua::VectorView beginOracleCalls(lua_State* state, const lua::Argument& w, Index calls);
  void pushGradient(lua_State* state, std::span<const Index> components);
  void pushSparseGradient(lua_State* state, const lua::VectorView& w);
  /// Tells any journal of the gradient on top of the stack, taken at the argument `point`.
  void noteGradient(lua_State* state, int point, std::span<const Index> components, bool isFull);
  void noteStartOfEstimate(lua_State* state);
  Index draw(lua_State* state);
  void useWeights(const lua::VectorView& weights);
  /// Replaces point_ with its proximal step, for the number or vector at `eta`.
  void applyProx(lua_State* state, const lua::Argument& eta);
  /// Records pending_, whose w is on top of the stack, and whose v is the second argument.
  /// `squaredNorm` is its own, if that is known already.
  int record(lua_State* state, std::optional<double> squaredNorm = {});

  const Problem* problem_;
  const Settings* settings_;
  ParameterSource parameters_;
  Random samples_;
  Random schedule_;
  std::shared_ptr<const Vector> weights_;
  std::vector<double> cumulative_;
  std::optional<std::pair<Index, Index>> forced_;
  /// Null unless sums are deferred.
  const LinearModel* sparseModel_ = nullptr;
  std::vector<lua::WeightedRow> rows_;
  std::vector<const double*> kept_;
  Vector point_;
  Vector gradient_;
  std::vector<Index> components_;

  /// A ring of the updates that are made and not yet taken.
  std::vector<ScriptUpdate> ahead_;
  ScriptUpdate pending_;
  Index made_ = 0;
  Index taken_ = 0;
  Index expected_ = 0;
  Index updatesWithoutCalls_ = 0;
  Index workAtResume_ = 0;
  Index oracleWork_ = 0;
  Index printedBytes_ = 0;
  bool estimating_ = false;
  bool over_ = false;
  /// An update has been asked for after the last one.
  bool endReached_ = false;
  std::exception_ptr fault_;
  lua::Sandbox sandbox_;
};

}  // namespace sarah
