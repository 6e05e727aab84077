#pragma once

#include <QStringList>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Adds data files to the comparison, each read as its own suggestion would read it. The banner
/// names those that cannot be read, and the others are added all the same.
void compareFiles(const Workbench& bench, const QStringList& paths);

}  // namespace sarah::ui
