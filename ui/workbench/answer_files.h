#pragma once

#include <QStringList>
#include <QUrl>

namespace sarah::ui {

/// The local files, and in place of each folder the JSON files in it and in its subfolders. That is
/// how a course's web site hands back what a class has sent in.
QStringList filesAmong(const QList<QUrl>& urls);

/// By its first bytes, so that it holds for a damaged file too.
bool holdsAnswers(const QString& path);

}  // namespace sarah::ui
