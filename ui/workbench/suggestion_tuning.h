#pragma once

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Tunes the suggestion that has just become the document, while its curves are already drawn.
/// When the search ends, each method that the user has not touched gets its tuned settings.
void tuneInBackground(const Workbench& bench, const std::shared_ptr<const PreparedData>& data);

/// Offers to replace the methods and the budget with those of `suggested`, whose data the
/// experiment has just been given, and then to tune them.
void offerSuggestion(const Workbench& bench, const Experiment& suggested,
                     const std::shared_ptr<const PreparedData>& data);

}  // namespace sarah::ui
