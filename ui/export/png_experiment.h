#pragma once

#include <QImage>
#include <QString>

#include "core/experiment/experiment.h"

namespace sarah::ui {

/// Stores the experiment in a text chunk of the image that will be saved at `path`. Data paths are
/// written relative to that place, never absolute.
void embedExperiment(QImage& image, const Experiment& experiment, const QString& path);

/// The experiment that an exported PNG carries. Throws InputError if it has none.
Experiment extractExperiment(const QString& path);

}  // namespace sarah::ui
