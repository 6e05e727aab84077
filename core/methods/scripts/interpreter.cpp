#include "core/methods/scripts/interpreter.h"

#include <numeric>

#include "core/methods/scripts/base_library.h"
#include "core/methods/scripts/journal.h"
#include "core/methods/scripts/script.h"
#include "core/problems/linear_model.h"
#include "core/support/simd.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using lua::Argument;
using lua::pushVector;
using lua::VectorView;

// docs/scripts.md states these limits.
constexpr Index kMostBatch = 100'000;
constexpr Index kMostUpdatesWithoutCalls = 10'000;
constexpr Index kMostPrintedBytes = 20'000;

constexpr Index kKeptPerUpdate = 3;

Index mostBytes(const Problem& problem) {
  const Index forTables = std::min(problem.n() * (32 * problem.d() + 300), Index{448} << 20);
  return (Index{64} << 20) + 256 * problem.d() + forTables;
}

Index mostSteps(const Problem& problem) {
  return 30'000'000 + 100 * (problem.n() + problem.d());
}

Index mostCallsPerUpdate(const Problem& problem) {
  return 8 * problem.n() + std::clamp<Index>(400'000'000 / problem.d(), 1000, 3 * kMostBatch);
}

template <int (Interpreter::*Function)(lua_State*)>
int callMember(lua_State* state) {
  return (static_cast<Interpreter*>(lua_touserdata(state, lua_upvalueindex(1)))->*Function)(state);
}

}  // namespace

template <int (Interpreter::*Function)(lua_State*)>
void Interpreter::define(const char* name) {
  lua_State* state = sandbox_.mainState();
  lua_pushlightuserdata(state, this);
  lua_pushcclosure(state, lua::Sandbox::guarded<callMember<Function>>, 1);
  lua_setglobal(state, name);
}

Interpreter::Interpreter(const std::shared_ptr<const std::string>& source, const Problem& problem,
                         const Settings& settings, const Vector& start, std::uint32_t seed)
    : problem_(&problem),
      settings_(&settings),
      parameters_([this](const Declaration& declared) { return valueOf(declared); }),
      samples_(seed),
      schedule_(seed + kScheduleStream),
      ahead_(std::clamp<Index>(50'000 / problem.d(), 1, 64)),
      sandbox_(source, mostBytes(problem), mostSteps(problem)) {
  lua_State* state = sandbox_.mainState();
  lua::openBaseLibrary(state);
  lua::openVectors(state);
  // For the updates that are ahead, the last two that were taken, and the one that is being made.
  kept_.resize(kKeptPerUpdate * (ahead_.size() + 3));
  lua_createtable(state, static_cast<int>(kept_.size()), 0);
  lua_rawsetp(state, LUA_REGISTRYINDEX, &kept_);
  openParameters(state, problem.constants(), parameters_);
  pushVector(state, start.size()) = start;
  lua_setglobal(state, "w");
  lua_pushboolean(state, problem.regulariser().hasProx() ? 1 : 0);
  lua_setglobal(state, "proximal");
  define<&Interpreter::grad>("grad");
  define<&Interpreter::fullGrad>("full_grad");
  define<&Interpreter::allGrads>("all_grads");
  define<&Interpreter::loss>("loss");
  define<&Interpreter::smoothness>("smoothness");
  define<&Interpreter::sample>("sample");
  define<&Interpreter::batch>("batch");
  define<&Interpreter::permutation>("permutation");
  define<&Interpreter::random>("random");
  define<&Interpreter::prox>("prox");
  define<&Interpreter::step>("step");
  define<&Interpreter::update>("update");
  define<&Interpreter::zeros>("zeros");
  define<&Interpreter::print>("print");
}

void Interpreter::deferSums() {
  constexpr Index kFewestColumns = 500;
  const auto* model = dynamic_cast<const LinearModel*>(problem_);
  if (model != nullptr && !model->features().dense() && model->d() >= kFewestColumns)
    sparseModel_ = model;
}

Index Interpreter::slotOf(Index update, Kept which) const {
  return (kKeptPerUpdate * update + static_cast<Index>(which)) % std::ssize(kept_);
}

void Interpreter::keep(lua_State* state, int index, Kept which) {
  const Index slot = slotOf(made_, which);
  kept_[slot] = lua::vectorAt(state, index).data();
  lua_pushvalue(state, index);
  lua_rawgetp(state, LUA_REGISTRYINDEX, &kept_);
  lua_insert(state, -2);
  lua_rawseti(state, -2, slot + 1);
  lua_pop(state, 1);
}

VectorView Interpreter::kept(Index update, Kept which) {
  return {kept_[slotOf(update, which)], problem_->d()};
}

VectorView Interpreter::takenIterate(Index back) {
  return kept(taken_ - 1 - back, Kept::Iterate);
}

ScriptUpdate* Interpreter::upcoming() {
  ScriptUpdate* next = glance();
  if (next == nullptr) return nullptr;
  next->w = kept(taken_, Kept::Iterate);
  next->v = kept(taken_, Kept::Estimate);
  next->point = kept(taken_, Kept::Point);
  return next;
}

ScriptUpdate* Interpreter::glance() {
  if (taken_ == made_ && !over_) {
    workAtResume_ = sandbox_.stepsSpent() + oracleWork_;
    try {
      over_ = !sandbox_.resume();
    } catch (const std::exception&) {
      over_ = true;
      fault_ = std::current_exception();
    }
  }
  if (taken_ < made_) return &ahead_[taken_ % std::ssize(ahead_)];
  endReached_ = true;
  if (fault_) std::rethrow_exception(fault_);
  return nullptr;
}

ParameterValue Interpreter::valueOf(const Declaration& declared) const {
  const ParameterInfo* known = settings_->method().findParameter(declared.key);
  if (known == nullptr) {
    refuse("the parameter {} is not named in quotes, or is past the limit of {} parameters.",
           declared.key, limits::kScriptParameters);
  }
  if (known->kind != declared.kind)
    refuse("{} is already a parameter of another kind.", declared.key);
  if (declared.kind == ParameterKind::Flag) return settings_->flag(declared.key);
  if (declared.kind == ParameterKind::Choice) return settings_->choice(declared.key);
  const double number = settings_->number(declared.key);
  // The slider must show the number that the run uses.
  if (known->computeStandard && !settings_->isGiven(declared.key)) {
    const double wanted = std::get<Quantity>(*declared.standard).resolve(problem_->constants());
    if (number != (declared.kind == ParameterKind::Count ? roundedCount(wanted) : wanted))
      refuse(
          "the default of {} is computed, so this line must come before any use of w or a "
          "gradient.",
          declared.key);
  }
  return Quantity(number);
}

void Interpreter::noteStartOfEstimate(lua_State* state) {
  if (std::exchange(estimating_, true)) return;
  // Loop heads and restarts come before this line, and are no part of the estimate.
  if (!sandbox_.takeLines().empty()) pending_.lines.assign(1, lua::Sandbox::currentLine(state));
}

VectorView Interpreter::beginOracleCalls(lua_State* state, const Argument& w, Index calls) {
  const VectorView point = lua::vectorArgument(state, w, problem_->d());
  noteStartOfEstimate(state);
  if (pending_.calls == 0 || (pending_.components.empty() && calls < problem_->n()))
    keep(state, w.index, Kept::Point);
  pending_.calls += calls;
  if (pending_.calls > mostCallsPerUpdate(*problem_)) {
    refuse(
        "the script has made over {} oracle calls without an update. Does the loop call step or "
        "update?",
        mostCallsPerUpdate(*problem_));
  }
  oracleWork_ += calls * (1 + problem_->passCost() / problem_->n());
  sandbox_.grant(calls * (100 + problem_->d()));
  sandbox_.noteOracleCall();
  return point;
}

void Interpreter::pushGradient(lua_State* state, std::span<const Index> components) {
  gradient_.setZero(problem_->d());
  problem_->addGradients(components, point_, 1 / static_cast<double>(components.size()), gradient_);
  pushVector(state, problem_->d()) = gradient_ + problem_->regulariser().l2 * point_;
}

void Interpreter::pushSparseGradient(lua_State* state, const VectorView& w) {
  rows_.clear();
  for (const Index i : components_) {
    const LinearModel::Example& example = sparseModel_->example(i);
    const double slope =
        lossSlope(sparseModel_->marginLoss(), example.row.dot(w.data()), example.target);
    rows_.push_back({&example.row, slope / static_cast<double>(components_.size())});
  }
  lua::pushSum(state, 2, problem_->regulariser().l2, rows_);
}

void Interpreter::noteGradient(lua_State* state, int point, std::span<const Index> components,
                               bool isFull) {
  lua::Journal* journal = sandbox_.journal();
  if (journal == nullptr) return;
  lua::GradientCall call{.line = lua::Sandbox::currentLine(state),
                         .components = {components.begin(), components.end()},
                         .isFull = isFull,
                         .point = point_};
  for (Index i = 0; components.empty() && i < problem_->n(); ++i) call.components.push_back(i);
  journal->noteGradient(lua_touserdata(state, -1), std::move(call), lua_touserdata(state, point));
}

int Interpreter::grad(lua_State* state) {
  constexpr Index kMostNoted = 16;
  constexpr const char* kCall = "grad(i, w)";
  components_.clear();
  const auto listed = lua_istable(state, 1) ? static_cast<Index>(lua_rawlen(state, 1)) : 0;
  for (Index k = 1; k <= listed; ++k) {
    lua_rawgeti(state, 1, k);
    components_.push_back(
        lua::placeArgument(state, {lua_gettop(state), "each entry of i", kCall}, problem_->n()) -
        1);
    lua_pop(state, 1);
  }
  if (listed <= 0)
    components_.push_back(lua::placeArgument(state, {1, "i", kCall}, problem_->n()) - 1);
  const VectorView w = beginOracleCalls(state, {2, "w", kCall}, std::ssize(components_));
  std::vector<Index>& noted = pending_.components;
  for (const Index i : components_) {
    if (std::ssize(noted) < kMostNoted && std::ranges::count(noted, i) == 0) noted.push_back(i);
  }
  if (sparseModel_ != nullptr && sandbox_.journal() == nullptr) {
    pushSparseGradient(state, w);
    return 1;
  }
  point_ = w;
  pushGradient(state, components_);
  noteGradient(state, 2, components_, false);
  return 1;
}

int Interpreter::fullGrad(lua_State* state) {
  point_ = beginOracleCalls(state, {1, "w", "full_grad(w)"}, problem_->n());
  pending_.full = true;
  pushVector(state, problem_->d()) = problem_->smoothGradient(point_);
  noteGradient(state, 1, {}, true);
  return 1;
}

int Interpreter::allGrads(lua_State* state) {
  point_ = beginOracleCalls(state, {1, "w", "all_grads(w)"}, problem_->n());
  pending_.full = true;
  lua_newtable(state);
  for (Index i = 0; i < problem_->n(); ++i) {
    pushGradient(state, {&i, 1});
    noteGradient(state, 1, {&i, 1}, true);
    lua_rawseti(state, -2, i + 1);
  }
  return 1;
}

int Interpreter::loss(lua_State* state) {
  const Index i = lua::placeArgument(state, {1, "i", "loss(i, w)"}, problem_->n()) - 1;
  point_ = lua::vectorArgument(state, {2, "w", "loss(i, w)"}, problem_->d());
  sandbox_.spend(20 + (problem_->d() + problem_->passCost() / problem_->n()) / 8);
  lua_pushnumber(state, problem_->componentLoss(i, point_) +
                            problem_->regulariser().l2 / 2 * point_.squaredNorm());
  return 1;
}

int Interpreter::smoothness(lua_State* state) {
  const Vector& each = problem_->componentSmoothness();
  if (each.size() > 0) {
    pushVector(state, each.size()) = each;
  } else {
    lua_pushnil(state);
  }
  return 1;
}

void Interpreter::useWeights(const VectorView& weights) {
  if (!std::isfinite(weights.sum()) || weights.minCoeff() < 0 || weights.sum() == 0)
    refuse("sample(c) needs weights that are at least 0, and not all 0.");
  sandbox_.spend(weights.size());
  weights_ = std::make_shared<const Vector>(weights);
  cumulative_.resize(weights.size());
  std::partial_sum(weights.begin(), weights.end(), cumulative_.begin());
}

Index Interpreter::draw(lua_State* state) {
  if (lua::Journal* journal = sandbox_.journal())
    journal->noteDraw(lua::Sandbox::currentLine(state));
  ++pending_.draws;
  const Index n = problem_->n();
  const Index i = !pending_.weights
                      ? samples_.below(n)
                      : std::min(std::ranges::upper_bound(cumulative_,
                                                          samples_.uniform() * cumulative_.back()) -
                                     cumulative_.begin(),
                                 n - 1);
  return forced_ && forced_->first == made_ ? forced_->second : i;
}

int Interpreter::sample(lua_State* state) {
  noteStartOfEstimate(state);
  pending_.weights.reset();
  if (!lua_isnone(state, 1)) {
    const VectorView weights = lua::vectorArgument(state, {1, "c", "sample(c)"}, problem_->n());
    // Vectors never change, so the sums stay right for as long as the same one is passed.
    lua_rawgetp(state, LUA_REGISTRYINDEX, &weights_);
    if (lua_rawequal(state, 1, -1) == 0) useWeights(weights);
    lua_pushvalue(state, 1);
    lua_rawsetp(state, LUA_REGISTRYINDEX, &weights_);
    pending_.weights = weights_;
  }
  lua_pushinteger(state, draw(state) + 1);
  return 1;
}

int Interpreter::batch(lua_State* state) {
  const Index size = lua::placeArgument(state, {1, "b", "batch(b)"}, kMostBatch);
  noteStartOfEstimate(state);
  sandbox_.spend(10 + size);
  pending_.weights.reset();
  lua_createtable(state, static_cast<int>(size), 0);
  for (Index k = 1; k <= size; ++k) {
    lua_pushinteger(state, draw(state) + 1);
    lua_rawseti(state, -2, k);
  }
  return 1;
}

int Interpreter::permutation(lua_State* state) {
  sandbox_.spend(10 + 4 * problem_->n());
  pending_.shuffled = true;
  std::vector<Index> order(problem_->n());
  std::iota(order.begin(), order.end(), 1);
  for (Index k = problem_->n() - 1; k > 0; --k) std::swap(order[k], order[samples_.below(k + 1)]);
  lua_createtable(state, static_cast<int>(order.size()), 0);
  for (Index k = 0; k < problem_->n(); ++k) {
    lua_pushinteger(state, order[k]);
    lua_rawseti(state, -2, k + 1);
  }
  return 1;
}

int Interpreter::random(lua_State* state) {
  lua_pushnumber(state, schedule_.uniform());
  return 1;
}

void Interpreter::applyProx(lua_State* state, const Argument& eta) {
  if (lua::isVector(state, eta.index)) {
    problem_->regulariser().prox(point_, Vector(lua::vectorArgument(state, eta, problem_->d())));
  } else {
    problem_->regulariser().prox(point_, lua::numberArgument(state, eta));
  }
}

int Interpreter::prox(lua_State* state) {
  point_ = lua::vectorArgument(state, {1, "w", "prox(w, eta)"}, problem_->d());
  applyProx(state, {2, "eta", "prox(w, eta)"});
  pushVector(state, problem_->d()) = point_;
  return 1;
}

int Interpreter::step(lua_State* state) {
  constexpr const char* kCall = "step(w, v, eta)";
  const VectorView w = lua::vectorArgument(state, {1, "w", kCall}, problem_->d());
  const VectorView v = lua::vectorArgument(state, {2, "v", kCall}, problem_->d());
  keep(state, 1, Kept::Point);
  const Argument eta{3, "eta", kCall};
  if (lua::Journal* journal = sandbox_.journal()) journal->noteOrigin(lua_touserdata(state, 1), w);
  if (lua::isVector(state, eta.index)) {
    point_ = w - lua::vectorArgument(state, eta, problem_->d()).cwiseProduct(v);
  } else {
    pending_.step = lua::numberArgument(state, eta);
    if (!std::isfinite(pending_.step) && lua::isOrdinary(state, 2))
      sandbox_.noteBadValue(state, "is given a step size that is not finite");
    if (sparseModel_ != nullptr && !problem_->regulariser().hasProx()) {
      double* moved = pushVector(state, w.size()).data();
      return record(state, simd::stepAlong(w.data(), v.data(), pending_.step, moved, w.size()));
    }
    point_ = w - pending_.step * v;
  }
  applyProx(state, eta);
  pushVector(state, problem_->d()) = point_;
  return record(state);
}

int Interpreter::update(lua_State* state) {
  lua::vectorArgument(state, {1, "w", "update(w, v)"}, problem_->d());
  lua::vectorArgument(state, {2, "v", "update(w, v)"}, problem_->d());
  if (pending_.calls == 0) keep(state, 1, Kept::Point);
  lua_pushvalue(state, 1);
  return record(state);
}

int Interpreter::record(lua_State* state, std::optional<double> squaredNorm) {
  constexpr Index kMostWorkAhead = 50'000;
  updatesWithoutCalls_ = pending_.calls > 0 ? 0 : updatesWithoutCalls_ + 1;
  if (updatesWithoutCalls_ > kMostUpdatesWithoutCalls) {
    refuse(
        "the script has made {} updates in a row without a gradient, so its budget would never run "
        "out.",
        kMostUpdatesWithoutCalls);
  }
  pending_.calls > 0 ? sandbox_.refill() : sandbox_.spend(problem_->d());
  keep(state, -1, Kept::Iterate);
  keep(state, 2, Kept::Estimate);
  const VectorView w = kept(made_, Kept::Iterate);
  const VectorView v = kept(made_, Kept::Estimate);
  if (!squaredNorm) squaredNorm = w.allFinite() ? v.squaredNorm() : kInfinity;
  pending_.squaredNorm = *squaredNorm;
  for (const int line : sandbox_.takeLines()) pending_.lines.push_back(line);
  pending_.lines.push_back(lua::Sandbox::currentLine(state));
  pending_.badValue = sandbox_.takeBadValue();
  if (lua::Journal* journal = sandbox_.journal()) {
    journal->noteUpdate(pending_.lines.back(), lua_touserdata(state, -1), w,
                        lua_touserdata(state, 2), v);
  }

  // The two trade places, so that no vector is allocated anew.
  ScriptUpdate& slot = ahead_[made_++ % std::ssize(ahead_)];
  std::swap(slot, pending_);
  pending_.calls = pending_.draws = 0;
  pending_.full = estimating_ = false;
  pending_.step = kNaN;
  pending_.shuffled = slot.shuffled;
  pending_.weights.reset();
  pending_.components.clear();
  pending_.lines.clear();
  pending_.printed.clear();

  const bool pause = made_ - taken_ == std::ssize(ahead_) || (forced_ && forced_->first < made_) ||
                     made_ == expected_ ||
                     sandbox_.stepsSpent() + oracleWork_ - workAtResume_ > kMostWorkAhead;
  if (!pause) return 1;
  // On resuming, the call returns the w that is still on top of its stack.
  return lua_yieldk(state, 0, 0, [](lua_State*, int, lua_KContext) { return 1; });
}

int Interpreter::zeros(lua_State* state) {
  if (lua_gettop(state) > 1 || (lua_gettop(state) == 1 && lua_tointeger(state, 1) != problem_->d()))
    throw InputError("zeros() is always one vector of d. A table of vectors starts as {}.");
  pushVector(state, problem_->d()).setZero();
  if (lua::Journal* journal = sandbox_.journal())
    journal->noteNoGradient(lua_touserdata(state, -1));
  return 1;
}

int Interpreter::print(lua_State* state) {
  sandbox_.spend(100 + lua_gettop(state));
  if (printedBytes_ > kMostPrintedBytes) return 0;
  std::string line;
  for (int k = 1; k <= lua_gettop(state) && std::ssize(line) < kMostPrintedBytes; ++k)
    line.append(k > 1 ? "  " : "").append(printable(lua::textOf(state, k), 1000));
  printedBytes_ += std::ssize(line) + 1;
  pending_.printed.append(printedBytes_ > kMostPrintedBytes ? "… Further output is dropped." : line)
      .append("\n");
  return 0;
}

}  // namespace sarah
