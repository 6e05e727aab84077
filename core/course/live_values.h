#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/session/results.h"

/// Numbers that a lesson reads off the present run, to quote them or to judge a challenge.
///
/// An expression multiplies and divides numbers and names, from left to right: "kappa", "0.step*L",
/// "1.residual/0.residual". docs/files.md lists the names.
namespace sarah {

/// Throws InputError, with the nearest name, unless this experiment has all that it names.
void checkLiveValue(std::string_view expression, const Experiment& experiment);

/// Empty while it is being computed. It is NaN if it is unknown for this problem or if a run that
/// it reads was refused, and infinite if such a run diverged or never reached the target.
std::optional<double> liveValue(std::string_view expression, const Results& results);

/// The text with each @{expression} replaced by what `spell` makes of the expression.
std::string withLiveValues(std::string_view text,
                           const std::function<std::string(std::string_view)>& spell);

}  // namespace sarah
