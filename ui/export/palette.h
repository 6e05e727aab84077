#pragma once

#include <QImage>
#include <QList>

namespace sarah::ui {

/// At most `count` colours that stand well for the image's. `required` are among them.
QList<QRgb> choosePalette(const QImage& image, int count, const QList<QRgb>& required = {});

}  // namespace sarah::ui
