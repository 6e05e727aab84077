#pragma once

#include <QString>

#include "core/course/verdicts.h"

namespace sarah::ui {

/// As liveValue() gives it: "…" while it is being computed, and "?" if it is unknown.
QString liveValueText(std::optional<double> value);

/// A goal's present value, or the word for having none.
QString readingText(const Goal& goal, const GoalReading& reading);

}  // namespace sarah::ui
