#include "core/reports/term_diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace sarah {
namespace {

/// One component's gradient at one point. Points are numbered as they are met.
using Gradient = std::pair<std::size_t, Index>;
/// A weighted sum of them, which is the same however a script came by it.
using Sum = std::map<Gradient, double>;

Sum plus(Sum sum, const Sum& other, double weight) {
  for (const auto& [gradient, own] : other) sum[gradient] += weight * own;
  std::erase_if(sum, [](const auto& term) { return isNear(term.second, 0); });
  return sum;
}

bool isSame(const Sum& a, const Sum& b) {
  return plus(a, b, -1).empty();
}

double weightIn(const Sum& sum, const Gradient& gradient) {
  return sum.contains(gradient) ? sum.at(gradient) : 0;
}

/// The c for which `sum` is c times `base`.
std::optional<double> multipleOf(const Sum& base, const Sum& sum) {
  if (base.empty()) return std::nullopt;
  const double factor = weightIn(sum, base.begin()->first) / base.begin()->second;
  return plus(sum, base, -factor).empty() ? std::optional(factor) : std::nullopt;
}

/// What a method's estimate takes over from earlier updates.
enum class Memory : std::uint8_t { Other, PreviousEstimate, FullGradient, Table };

const char* nameOf(Memory memory) {
  return memory == Memory::PreviousEstimate ? "the previous estimate" : "the loop's full gradient";
}

class TermSearch {
 public:
  explicit TermSearch(const Comparison& pair)
      : pair_(&pair), script_(&pair.script), method_(&pair.method), update_(pair.update) {}

  std::optional<Diagnosis> wrongPoint() const {
    std::vector<std::size_t> wanted = method_->usedCalls(update_);
    std::vector<std::size_t> strays;
    for (const std::size_t own : script_->usedCalls(update_)) {
      const auto twin = std::ranges::find_if(wanted, [&](std::size_t other) {
        return isAlike(script_->call(own), method_->call(other));
      });
      if (twin == wanted.end()) strays.push_back(own);
      if (twin != wanted.end()) wanted.erase(twin);
    }
    // One side may take a full gradient, or a batch, in several calls.
    std::erase_if(wanted, [&](std::size_t other) {
      return weightOf(*script_, method_->call(other)).isThere;
    });
    if (strays.empty() || wanted.empty()) return std::nullopt;
    const lua::GradientCall& stray = script_->call(strays[0]);
    if (stray.isFull != method_->call(wanted[0]).isFull) return std::nullopt;
    const bool isOneOfTwo = std::ranges::count_if(pair_->own().calls, [&](std::size_t other) {
                              return script_->call(other).line == stray.line;
                            }) == 2;
    const char* which = isOneOfTwo ? "its first" : "a";
    if (isOneOfTwo && script_->rankOnLine(strays[0]) == 1) which = "its second";
    return Diagnosis{stray.line,
                     fmt::format("Line {} takes {} gradient at {}. {} takes it at {}.", stray.line,
                                 stray.isFull ? "the full" : which, script_->placeOf(strays[0]),
                                 pair_->name, method_->placeOf(wanted[0]))};
  }

  std::optional<Diagnosis> wrongNewGradient() {
    for (const std::size_t index : method_->usedCalls(update_)) {
      const lua::GradientCall& call = method_->call(index);
      const Share own = weightOf(*script_, call);
      const double wanted = weightOf(*method_, call).weight;
      if (isNear(own.weight, wanted)) continue;
      Diagnosis found = wrongWeight(own.line, gradientName(*method_, index), own.weight, wanted);
      if (memory() == Memory::Table && own.isThere && own.weight >= 0 && !call.isFull)
        found.text += " Does the table or its mean change before v is worked out?";
      return found;
    }
    for (const std::size_t index : script_->usedCalls(update_)) {
      const Share own = weightOf(*script_, script_->call(index));
      if (weightOf(*method_, script_->call(index)).isThere || isNear(own.weight, 0)) continue;
      return wrongWeight(own.line, gradientName(*script_, index), own.weight, 0);
    }
    return std::nullopt;
  }

  /// The new gradients must agree.
  std::optional<Diagnosis> wrongMemory() {
    const Sum wanted = sumOf(*method_, update_, update_);
    const Sum excess = plus(sumOf(*script_, update_), sumOf(*method_, update_), -1);
    if (excess.empty()) return std::nullopt;
    const Memory kind = memory();
    if (kind == Memory::Table && !wanted.empty()) return wrongTable(wanted, excess);
    const Sum own = plus(wanted, excess, 1);
    const int line = memoryLine();
    if (wanted.empty()) {
      return Diagnosis{line,
                       fmt::format("Line {} puts gradients of earlier updates into v. Here {} "
                                   "uses only new ones.",
                                   line, pair_->name)};
    }
    if (kind == Memory::Other) return std::nullopt;
    if (const auto factor = multipleOf(wanted, own))
      return wrongWeight(line, nameOf(kind), *factor, 1);
    const std::string added = knownSum(own);
    if (added.empty()) return std::nullopt;
    return Diagnosis{
        line, fmt::format("Line {} adds {}. {} adds {}.", line, added, pair_->name, nameOf(kind))};
  }

 private:
  struct Share {
    bool isThere = false;
    double weight = 0;
    int line = 0;
  };

  static bool isAlike(const lua::GradientCall& a, const lua::GradientCall& b) {
    return a.isFull == b.isFull && isNear(a.point, b.point);
  }

  static std::vector<lua::Term> termsOf(const Conduct& conduct, std::size_t update) {
    return conduct[update].estimate.terms.value_or(std::vector<lua::Term>());
  }

  static std::string gradientName(const Conduct& conduct, std::size_t call) {
    return conduct.call(call).isFull ? "the full gradient"
                                     : "the sample's gradient at " + conduct.placeOf(call);
  }

  /// The weight in this update's estimate of the gradients that are taken as `like` is.
  Share weightOf(const Conduct& conduct, const lua::GradientCall& like) const {
    Share share;
    for (const lua::Term& term : termsOf(conduct, update_)) {
      const lua::GradientCall& call = conduct.call(term.call);
      // A script may have kept each gradient of its snapshot, which saves it a call.
      const bool isKept = &conduct == script_ && !like.isFull && call.isFull &&
                          call.components == like.components && isNear(call.point, like.point) &&
                          term.weight < 0 && memoryIsNoTable_;
      if (!isKept && (call.update != update_ || !isAlike(call, like))) continue;
      share = {true, share.weight + (isKept ? std::floor(term.weight + 1e-9) : term.weight),
               term.line};
    }
    return share;
  }

  /// The estimate of an update, or the part of it whose calls came before the update `before`.
  Sum sumOf(const Conduct& conduct, std::size_t update, std::size_t before = SIZE_MAX) {
    Sum sum;
    for (const lua::Term& term : termsOf(conduct, update)) {
      const lua::GradientCall& call = conduct.call(term.call);
      if (call.update >= before) continue;
      const std::size_t point = numberOf(call.point);
      for (const Index i : call.components)
        sum[{point, i}] += term.weight / static_cast<double>(call.components.size());
    }
    return plus(sum, {}, 0);
  }

  std::size_t numberOf(const Vector& point) {
    const auto known =
        std::ranges::find_if(points_, [&](const Vector& other) { return isNear(point, other); });
    if (known != points_.end()) return known - points_.begin();
    points_.push_back(point);
    return points_.size() - 1;
  }

  /// It is read from a loop's third update, since in the second the first two kinds are one.
  Memory memory() {
    for (std::size_t k = 2; k < method_->size(); ++k) {
      if (method_->loopStart(k) != k - 2) continue;
      const Sum kept = sumOf(*method_, k, k);
      if (isSame(kept, sumOf(*method_, k - 1))) return Memory::PreviousEstimate;
      if (isSame(kept, sumOf(*method_, k - 2))) return Memory::FullGradient;
      break;
    }
    return hasTable(*method_) ? Memory::Table : Memory::Other;
  }

  /// As SAGA has: an estimate takes one new gradient, and subtracts an older one in full.
  static bool hasTable(const Conduct& method) {
    if (method.size() < 2 || !method.startsLoop(0) || method.nextLoop(0)) return false;
    return method.usedCalls(1).size() == 1 &&
           std::ranges::any_of(termsOf(method, 1),
                               [](const lua::Term& t) { return t.weight < -0.4; });
  }

  std::string knownSum(const Sum& sum) {
    const std::optional<std::size_t> loop = script_->loopStart(update_);
    if (loop && isSame(sum, sumOf(*script_, *loop))) return nameOf(Memory::FullGradient);
    if (isSame(sum, sumOf(*script_, update_ - 1))) return nameOf(Memory::PreviousEstimate);
    for (std::size_t k = 0; k < loop.value_or(0); ++k) {
      if (script_->startsLoop(k) && isSame(sum, sumOf(*script_, k)))
        return "the full gradient of an earlier loop";
      if (script_->startsLoop(k + 1) && isSame(sum, sumOf(*script_, k)))
        return "the last estimate of an earlier loop";
    }
    return "";
  }

  /// The line that gave the newest of the older gradients its weight.
  int memoryLine() const {
    int line = 0;
    for (const lua::Term& term : termsOf(*script_, update_)) {
      const lua::GradientCall& call = script_->call(term.call);
      const bool ranNow = std::ranges::count(pair_->own().lines, term.line) > 0;
      if (call.update < update_ && (ranNow || !call.isFull)) line = term.line;
    }
    return line > 0 ? line : estimateLine();
  }

  int estimateLine() const {
    const lua::JournalEntry& own = pair_->own();
    return std::ranges::count(own.lines, own.estimate.line) > 0 ? own.estimate.line : own.line;
  }

  Diagnosis wrongTable(const Sum& wanted, const Sum& excess) const {
    const Gradient entry = std::ranges::min_element(wanted, {}, &Sum::value_type::second)->first;
    const Sum stored{{entry, 1}};
    const Sum mean = plus(wanted, stored, 1);
    int line = estimateLine();
    const auto say = [&](const char* fault, const char* rule) {
      return Diagnosis{line, fmt::format("Line {} {}. {} {}.", line, fault, pair_->name, rule)};
    };
    if (plus(wanted, excess, 1).empty()) {
      return say("leaves out the table",
                 "subtracts the sample's stored gradient, and adds the table's mean");
    }
    if (const auto factor = multipleOf(mean, excess))
      return wrongWeight(line, "the table's mean", 1 + *factor, 1);
    if (const auto factor = multipleOf(stored, excess))
      return wrongWeight(line, "the sample's stored gradient", *factor - 1, -1);
    if (const Sum rest = plus(excess, stored, -1);
        rest.size() == 1 && isNear(rest.begin()->second, -1)) {
      return rest.begin()->first.second == entry.second
                 ? say("subtracts an older gradient of the sample than its latest",
                       "stores each new gradient in the table")
                 : say("subtracts a gradient of another sample",
                       "subtracts the one that is stored for this sample");
    }
    const int adding = line;
    line = memoryLine();
    return say(line == adding ? "adds a mean that is not the mean of the table"
                              : "leaves a mean that is not the mean of the table",
               "changes it at each update by 1/n of the new gradient minus the stored one, before "
               "it replaces that");
  }

  std::string weightText(double weight) const {
    const auto n = static_cast<double>(pair_->n);
    for (const auto& [value, text] :
         {std::pair(n, "n"), std::pair(1 / n, "1/n"), std::pair(1 + 1 / n, "1 + 1/n")}) {
      if (isNear(weight, value)) return text;
      if (isNear(weight, -value) && value != 1 + 1 / n) return std::string("−") + text;
    }
    return fmt::format("{}{:.4g}", weight < 0 ? "−" : "", std::abs(weight));
  }

  Diagnosis wrongWeight(int line, const std::string& what, double own, double wanted) const {
    if (line == 0) line = estimateLine();
    const auto verb = [](double weight) { return weight > 0 ? "adds" : "subtracts"; };
    const std::string& name = pair_->name;
    std::string text = fmt::format("gives {} the weight {}. {} gives it {}", what, weightText(own),
                                   name, weightText(wanted));
    if (isNear(own, 0)) text = fmt::format("leaves out {}, which {} {}", what, name, verb(wanted));
    if (isNear(wanted, 0))
      text = fmt::format("{} {}, which {} does not use", verb(own), what, name);
    if (isNear(own, -wanted))
      text = fmt::format("{} {}. {} {} it", verb(own), what, name, verb(wanted));
    return {line, fmt::format("Line {} {}.", line, text)};
  }

  const Comparison* pair_;
  const Conduct* script_;
  const Conduct* method_;
  std::size_t update_;
  bool memoryIsNoTable_ = !hasTable(*method_);
  std::vector<Vector> points_;
};

}  // namespace

std::optional<Diagnosis> wrongTerm(const Comparison& pair) {
  if (!pair.own().estimate.terms || !pair.wanted().estimate.terms) return std::nullopt;
  TermSearch search(pair);
  if (auto found = search.wrongPoint()) return found;
  if (auto found = search.wrongNewGradient()) return found;
  return search.wrongMemory();
}

}  // namespace sarah
