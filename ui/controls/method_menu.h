#pragma once

#include <QMenu>
#include <functional>

namespace sarah::ui {

/// Adds a submenu for each family, with a line on each method. An action's object name is `prefix`
/// and the method's id, and `choose` gets that id.
void addMethodActions(QMenu& menu, const QString& prefix,
                      const std::function<void(const std::string&)>& choose);

}  // namespace sarah::ui
