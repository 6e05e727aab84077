#pragma once

#include <QIcon>

#include "ui/model/laboratory.h"
#include "ui/plot/plot_model.h"

namespace sarah::ui {

inline constexpr QSize kSwatchSize{26, 16};

/// A short stretch of a curve that is drawn so.
QIcon swatchOf(const Stroke& stroke, const Theme& theme, double pixelRatio);
/// Drops down from `button`, with the colour, dash, width and marker of the method at `index`.
void showStylePicker(Laboratory& lab, std::size_t index, QWidget& button);

}  // namespace sarah::ui
