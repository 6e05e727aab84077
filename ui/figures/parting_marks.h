#pragma once

#include "core/reports/script_check.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Rings the point where the path of the script at `method` leaves that of the method called
/// `name`, and draws the move that was due. A path that does not take that very turn is left alone.
void markParting(FigureModel& figure, std::size_t method, const Parting& parting,
                 const QString& name, const Theme& theme);

}  // namespace sarah::ui
