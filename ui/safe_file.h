#pragma once

#include <QByteArray>
#include <QString>

namespace sarah::ui {

/// Throws std::runtime_error if it is plain already that the file could not be written.
void checkWritable(const QString& path);

/// Replaces the file in one step, or throws std::runtime_error and leaves the old file whole. A
/// pipe or a device is written through instead, and stays what it is.
void writeSafely(const QString& path, const QByteArray& bytes);

}  // namespace sarah::ui
