#pragma once

#include <QGuiApplication>
#include <functional>
#include <memory>

namespace sarah::app {

using ApplicationMaker =
    std::function<std::unique_ptr<QGuiApplication>(int& count, char** arguments)>;

/// Throws, with advice, if there is no display.
std::unique_ptr<QGuiApplication> startQtWithDisplay(const ApplicationMaker& make);
/// Draws off screen, whatever the environment says.
std::unique_ptr<QGuiApplication> startQtWithoutDisplay();

}  // namespace sarah::app
