#include "core/reports/script_diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/reports/term_diagnosis.h"
#include "core/support/plural.h"

namespace sarah {
namespace {

using Finding = std::optional<Diagnosis>;

template <class... Values>
Diagnosis atLine(int line, fmt::format_string<Values...> words, Values&&... values) {
  return {line,
          fmt::format("Line {} {}", line, fmt::format(words, std::forward<Values>(values)...))};
}

Finding wrongOrigin(const Comparison& pair) {
  const lua::JournalEntry& own = pair.own();
  if (isNear(own.from, pair.wanted().from)) return std::nullopt;
  const auto placeIn = [&](const Conduct& conduct) {
    const Vector& from = conduct[pair.update].from;
    if (from == conduct.latest(pair.update)) return "the latest iterate";
    const auto loop = pair.update > 0 ? conduct.loopStart(pair.update - 1) : std::nullopt;
    if (loop && from == conduct[*loop].from) return "the start of the last loop";
    return conduct.isIterate(from, pair.update) ? "an earlier iterate" : "a point between iterates";
  };
  if (!pair.method.isIterate(pair.wanted().from, pair.update)) return std::nullopt;
  if (!pair.script.isIterate(own.from, pair.update)) {
    if (own.fromLine == own.line)
      return atLine(own.line,
                    "gives step a point that has already moved. step makes the move itself.");
    return atLine(own.fromLine, "moves w without step or update, so that update is not recorded.");
  }
  if (pair.update > 0 && own.from == pair.script[pair.update - 1].from) {
    return atLine(pair.script[pair.update - 1].line,
                  "makes a new point, but the next update starts from the old one again. Keep it "
                  "with w = step(…).");
  }
  return atLine(own.line, "steps from {}. {} steps from {}.", placeIn(pair.script), pair.name,
                placeIn(pair.method));
}

/// For a method that ends a loop once ‖v‖² has fallen to γ‖v₀‖².
Finding wrongThreshold(const Comparison& pair, std::size_t loop) {
  if (!pair.method.settings().has("gamma")) return std::nullopt;
  const double gamma = pair.method.settings().number("gamma");
  const auto shareAfter = [&](std::size_t update) {
    return pair.script[update].v.squaredNorm() / pair.script[loop].v.squaredNorm();
  };
  const double share = shareAfter(pair.update - 1);
  const std::vector<int>& norms = pair.own().norms;
  const bool endsEarly = pair.script.startsLoop(pair.update);
  if (endsEarly == (share <= gamma)) return std::nullopt;
  const std::string rule =
      fmt::format("{} ends it once that share is at most γ = {:.3g}.", pair.name, gamma);
  if (endsEarly) {
    // A loop that is one update short has been counted wrongly.
    const Index length = static_cast<Index>(pair.update - loop);
    if (norms.empty() || length + 1 == pair.method.settings().count("inner")) return std::nullopt;
    return atLine(norms.front(), "ends the loop while ‖v‖² is still {:.3g} of ‖v₀‖². {}", share,
                  rule);
  }
  Diagnosis found =
      atLine(norms.empty() ? pair.script.loopLine(pair.update) : norms.back(),
             "lets the loop go on, though ‖v‖² has fallen to {:.3g} of ‖v₀‖². {}", share, rule);
  const std::optional<std::size_t> end = pair.script.nextLoop(pair.update);
  if (end && !norms.empty() && shareAfter(*end - 1) <= gamma * gamma &&
      shareAfter(*end - 2) > gamma * gamma)
    found.text += " The script waits for γ², as if it compared norms and not their squares.";
  return found;
}

Finding wrongLoop(const Comparison& pair) {
  const bool starts = pair.script.startsLoop(pair.update);
  if (starts == pair.method.startsLoop(pair.update)) return std::nullopt;
  const bool isInLoop = pair.update > 0 && pair.script.loopStart(pair.update - 1) &&
                        pair.method.settings().has("inner");
  if (!starts && (!isInLoop || pair.own().draws.empty())) {
    return atLine(
        pair.own().line,
        "makes update {} without a new full gradient. {} takes one there, and steps along it.",
        pair.update + 1, pair.name);
  }
  if (starts && !isInLoop) {
    return atLine(pair.script.fullCall(pair.update)->line,
                  "takes the full gradient for update {}. There {} takes the gradient of a sample.",
                  pair.update + 1, pair.name);
  }
  const std::size_t loop = pair.script.loopStart(pair.update - 1).value();
  if (Finding found = wrongThreshold(pair, loop)) return found;
  const std::optional<std::size_t> end = pair.script.nextLoop(loop);
  const std::optional<std::size_t> wantedEnd = pair.method.nextLoop(loop);
  const std::string rule =
      wantedEnd ? fmt::format("That of {} has {} here, counting the one along the full gradient.",
                              pair.name, *wantedEnd - loop)
                : fmt::format("That of {} goes on.", pair.name);
  const int line = pair.script.loopLine(pair.update);
  if (end) return atLine(line, "makes a loop of {}. {}", counted(*end - loop, "update"), rule);
  return atLine(line, "is still in the same loop after {}. {}",
                counted(pair.script.size() - loop, "update"), rule);
}

/// The different lists of components that an update's estimate takes gradients of.
std::set<std::vector<Index>> samplesOf(const Conduct& conduct, std::size_t update) {
  std::set<std::vector<Index>> samples;
  for (const std::size_t index : conduct.usedCalls(update)) {
    if (!conduct.call(index).isFull) samples.insert(conduct.call(index).components);
  }
  return samples;
}

std::set<Index> componentsIn(const std::set<std::vector<Index>>& samples) {
  std::set<Index> components;
  for (const std::vector<Index>& sample : samples) components.insert(sample.begin(), sample.end());
  return components;
}

/// One draw too many or too few shifts all later samples, and may show only some updates later.
Finding wrongDraws(const Comparison& pair) {
  for (std::size_t update = 0; update <= pair.update; ++update) {
    const std::vector<int>& draws = pair.script[update].draws;
    const std::size_t wanted = pair.method[update].draws.size();
    if (draws.size() == wanted || draws.empty()) continue;
    if (wanted == 0) {
      return atLine(draws[0],
                    "draws a sample for an update along the full gradient. {} draws none there, so "
                    "all later samples differ.",
                    pair.name);
    }
    if (wanted == 1 && draws.size() == 2 && pair.script.usedCalls(update).size() == 2) {
      for (std::size_t later = update; later < pair.script.size(); ++later) {
        if (samplesOf(pair.script, later).size() < 2) continue;
        return atLine(draws[1],
                      "draws a second sample, so the two gradients use different samples. {} uses "
                      "one sample for both.",
                      pair.name);
      }
    }
    return atLine(draws.back(), "draws {} for one update. {} draws {}.",
                  counted(std::ssize(draws), "sample"), pair.name, wanted);
  }
  return std::nullopt;
}

Finding wrongSample(const Comparison& pair) {
  const std::set<Index> own = componentsIn(samplesOf(pair.script, pair.update));
  const std::set<Index> wanted = componentsIn(samplesOf(pair.method, pair.update));
  if (own.empty() || own == wanted) return std::nullopt;
  const std::vector<std::size_t> calls = pair.script.usedCalls(pair.update);
  const auto stray = std::ranges::find_if(calls, [&](std::size_t index) {
    return !pair.script.call(index).isFull &&
           !wanted.contains(pair.script.call(index).components[0]);
  });
  const lua::GradientCall& call = pair.script.call(stray != calls.end() ? *stray : calls.back());
  if (pair.own().draws.empty() && !pair.wanted().draws.empty()) {
    for (std::size_t update = pair.update; update > 0; --update) {
      if (const std::vector<int>& draws = pair.script[update - 1].draws; !draws.empty())
        return atLine(draws.back(),
                      "draws a sample that serves several updates. {} draws a new one for each.",
                      pair.name);
    }
    return atLine(
        call.line,
        "uses a component that was not drawn with sample(). {} draws one for each update.",
        pair.name);
  }
  if (Finding found = wrongDraws(pair)) return found;
  if (wanted.size() != 1) return std::nullopt;
  return atLine(call.line, "takes the gradient of component {}. {} takes that of component {}.",
                call.components[0] + 1, pair.name, *wanted.begin() + 1);
}

/// The η of a move to w − ηv; nothing for a move in another direction.
std::optional<double> stepAlongEstimate(const lua::JournalEntry& update) {
  const double step = (update.from - update.w).dot(update.v) / update.v.squaredNorm();
  return isNear(update.from - step * update.v, update.w) ? std::optional(step) : std::nullopt;
}

Finding wrongMove(const Comparison& pair) {
  if (!isNear(pair.own().v, pair.wanted().v)) return std::nullopt;
  const int line = pair.own().wLine > 0 ? pair.own().wLine : pair.own().line;
  const std::optional<double> own = stepAlongEstimate(pair.own());
  const std::optional<double> wanted = stepAlongEstimate(pair.wanted());
  if (!wanted) {
    return atLine(line,
                  "has the right v, but moves to another point. {} does not move straight along v.",
                  pair.name);
  }
  if (!own)
    return atLine(line, "has the right v, but does not move along it. {} moves to w − ηv.",
                  pair.name);
  if (*own < 0 && *wanted > 0)
    return atLine(line, "moves along +v, which is uphill. {} moves to w − ηv.", pair.name);
  return atLine(line, "has the right v, but takes a step of η = {:.4g}. {} takes {:.4g} here.",
                *own, pair.name, *wanted);
}

}  // namespace

Diagnosis diagnose(const Comparison& pair) {
  for (const auto find : {wrongOrigin, wrongMove, wrongLoop, wrongSample, wrongTerm}) {
    if (Finding found = find(pair)) return *found;
  }
  const int line = pair.own().estimate.line > 0 ? pair.own().estimate.line : pair.own().line;
  return atLine(line, "makes an estimate v that is not that of {}.", pair.name);
}

}  // namespace sarah
