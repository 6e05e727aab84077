#pragma once

#include <QApplication>
#include <memory>

namespace sarah::app {

/// Starts Qt. Without `withDisplay` it draws off screen, whatever the environment says.
std::unique_ptr<QApplication> startQt(bool withDisplay);

}  // namespace sarah::app
