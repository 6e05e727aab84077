#include "core/reports/script_conduct.h"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "core/methods/scripts/interpreter.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/tokens.h"

namespace sarah {
namespace {

constexpr std::array<const char*, 6> kPlaceNames{
    "the current iterate",        "the previous iterate",
    "the loop's start",           "the iterate after the loop's first update",
    "the start of the whole run", "the start of the loop before"};

}  // namespace

bool isNear(const Vector& a, const Vector& b) {
  // Relative to the size of the iterate. Another order of the same sums stays far below it.
  return (a - b).norm() <= 1e-8 * (1 + b.norm());
}

bool isNear(double a, double b) {
  return std::abs(a - b) <= 1e-7 * (1 + std::abs(b));
}

Conduct::Conduct(const MethodSpec& script, const Problem& problem, const Vector& start,
                 std::uint32_t seed, Index updates, const Monitor& monitor)
    : source_(script.script->source), settings_(script, problem.constants()), journal_(start) {
  Interpreter interpreter(std::make_shared<const std::string>(source_), problem, settings_, start,
                          seed);
  interpreter.sandbox().watch(&monitor);
  interpreter.sandbox().keepJournal(journal_);
  interpreter.expectOnly(updates);
  try {
    for (Index k = 0; k < updates && !journal_.isFull() && interpreter.upcoming() != nullptr; ++k)
      interpreter.pop();
  } catch (const ScriptError&) {
    // The check has seen the script get as far as the parting. A later fault only ends the record.
    monitor.check();
  }
  calls_ = journal_.calls();
  findFullGradients(problem.n());
}

void Conduct::findFullGradients(Index n) {
  for (const lua::JournalEntry& update : journal_.updates()) {
    std::vector<std::size_t> run;
    std::set<Index> seen;
    for (const std::size_t index : update.calls) {
      const lua::GradientCall& next = calls_[index];
      if (next.isFull) continue;
      if (!run.empty() && next.point != calls_[run[0]].point) break;
      run.push_back(index);
      seen.insert(next.components.begin(), next.components.end());
      // Drawn samples may cover all components by chance.
      if (std::ssize(seen) < n || std::ssize(update.draws) >= n) continue;
      for (const std::size_t part : run) calls_[part].isFull = true;
      break;
    }
  }
}

std::vector<std::size_t> Conduct::usedCalls(std::size_t update) const {
  std::vector<std::size_t> used = (*this)[update].calls;
  if (const auto& terms = (*this)[update].estimate.terms) {
    std::erase_if(used, [&](std::size_t index) {
      return !std::ranges::binary_search(*terms, index, {}, &lua::Term::call);
    });
  }
  return used;
}

const lua::GradientCall* Conduct::fullCall(std::size_t update) const {
  for (const std::size_t index : (*this)[update].calls) {
    if (calls_[index].isFull) return &calls_[index];
  }
  return nullptr;
}

bool Conduct::startsLoop(std::size_t update) const {
  // A script may waste a full gradient on each update, at the point where it took the last one.
  const lua::GradientCall* full = fullCall(update);
  return full != nullptr && ((*this)[update].draws.empty() || full->point == (*this)[update].from);
}

std::optional<std::size_t> Conduct::loopStart(std::size_t update) const {
  for (std::size_t k = update + 1; k > 0; --k) {
    if (startsLoop(k - 1)) return k - 1;
  }
  return std::nullopt;
}

std::optional<std::size_t> Conduct::nextLoop(std::size_t update) const {
  for (std::size_t k = update + 1; k < size(); ++k) {
    if (startsLoop(k)) return k;
  }
  return std::nullopt;
}

int Conduct::loopLine(std::size_t update) const {
  const std::vector<lua::Token> tokens = lua::codeTokens(source_);
  for (const int line : (*this)[update].lines) {
    const auto decides = [line](const lua::Token& token) {
      return token.line == line &&
             (token.text == "for" || token.text == "while" || token.text == "until");
    };
    if (std::ranges::any_of(tokens, decides)) return line;
  }
  return (*this)[update].line;
}

const Vector& Conduct::latest(std::size_t update) const {
  return update == 0 ? journal_.start() : (*this)[update - 1].w;
}

bool Conduct::isIterate(const Vector& point, std::size_t update) const {
  for (std::size_t k = 0; k <= update; ++k) {
    if (point == latest(k)) return true;
  }
  return false;
}

unsigned Conduct::fittingPlaces(const lua::GradientCall& call) const {
  const std::size_t update = call.update;
  const std::optional<std::size_t> loop = loopStart(update);
  const std::optional<std::size_t> before = loop && *loop > 0 ? loopStart(*loop - 1) : std::nullopt;
  const std::array<const Vector*, kPlaceNames.size()> places{
      &(*this)[update].from,
      update > 0 ? &(*this)[update - 1].from : nullptr,
      loop ? &(*this)[*loop].from : nullptr,
      loop && *loop < update ? &(*this)[*loop].w : nullptr,
      &journal_.start(),
      before ? &(*this)[*before].from : &journal_.start()};
  unsigned fitting = 0;
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (places[k] != nullptr && *places[k] == call.point) fitting |= 1U << k;
  }
  return fitting;
}

std::size_t Conduct::rankOnLine(std::size_t call) const {
  return std::ranges::count_if((*this)[calls_[call].update].calls, [&](std::size_t other) {
    return other < call && calls_[other].line == calls_[call].line;
  });
}

std::string Conduct::placeOf(std::size_t call) const {
  const lua::GradientCall& asked = calls_.at(call);
  const std::size_t rank = rankOnLine(call);
  unsigned fitting = fittingPlaces(asked);
  for (std::size_t update = 0; update < size(); ++update) {
    std::size_t passed = 0;
    for (const std::size_t other : (*this)[update].calls) {
      if (calls_[other].line != asked.line || passed++ != rank) continue;
      const unsigned both = fitting & fittingPlaces(calls_[other]);
      if (both != 0 && calls_[other].isFull == asked.isFull) fitting = both;
    }
  }
  if (fitting != 0) return kPlaceNames.at(std::countr_zero(fitting));
  return isIterate(asked.point, asked.update) ? "an earlier iterate"
                                              : "a point that is not an iterate";
}

}  // namespace sarah
