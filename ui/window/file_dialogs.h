#pragma once

#include <QString>
#include <QWidget>

/// File dialogs that remember their folder. Each returns an empty path if it is cancelled.
namespace sarah::ui {

QString askWhatToOpen(QWidget* parent, const QString& title, const QString& filter);
/// The suffix of `suggestion` is added to a name that has none.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion);

}  // namespace sarah::ui
