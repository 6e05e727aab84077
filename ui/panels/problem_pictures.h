#pragma once

#include <QPixmap>

#include "core/analysis/contours.h"
#include "core/problems/problem_spec.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The contours of a problem in two variables, which is traced for this.
QPixmap contourPicture(const ProblemSpec& problem, const QSize& size, double pixelRatio,
                       const Theme& theme);
/// The same from contours that are at hand.
QPixmap contourPicture(const Contours& contours, const QSize& size, double pixelRatio,
                       const Theme& theme);
/// A sketch of what a kind of problem does with its data. It shows no result.
QPixmap kindPicture(ProblemKind kind, const QSize& size, double pixelRatio, const Theme& theme);

}  // namespace sarah::ui
