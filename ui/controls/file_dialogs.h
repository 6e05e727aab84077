#pragma once

#include <QString>
#include <QWidget>
#include <functional>

/// File dialogs that remember their folder. Each returns an empty path if it is cancelled.
namespace sarah::ui {

QString askWhatToOpen(QWidget* parent, const QString& title, const QString& filter);
/// The suffix of `suggestion` is added to a name that has none.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion);

/// Asks whether to save before something is lost. Returns whether it may go ahead.
bool askToSave(QWidget* parent, const QString& question, const std::function<bool()>& save);

}  // namespace sarah::ui
