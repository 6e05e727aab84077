#pragma once

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Tunes the suggestion that has just become the document, while its curves are already drawn.
/// When the search ends, each method that the user has not touched gets its tuned settings.
void tuneInBackground(const Workbench& bench, const std::shared_ptr<const PreparedData>& data);

}  // namespace sarah::ui
