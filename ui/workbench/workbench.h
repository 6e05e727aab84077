#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QMainWindow>

#include "ui/controls/banner.h"
#include "ui/model/errand.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// What the parts of the window share. The window owns it all.
struct Workbench {
  QMainWindow& window;
  Laboratory& lab;
  Errand& errand;
  Banner& banner;

  /// One that the menus have.
  QAction& command(const QString& id) const { return *window.findChild<QAction*>(id); }

  /// A further banner, for a message that must stay while others come and go.
  Banner& addStandingBanner(const QString& id) const {
    auto* standing = new Banner(id);
    auto& column = *qobject_cast<QBoxLayout*>(banner.parentWidget()->layout());
    column.insertWidget(column.indexOf(&banner), standing);
    return *standing;
  }

  /// An edit that may be refused, which the banner then explains. Returns whether it was made.
  bool tryEdit(const QString& name, const Document::Change& change) const {
    try {
      lab.document().edit(name, change);
      return true;
    } catch (const InputError& error) {
      banner.tell(error.what());
      return false;
    }
  }
};

}  // namespace sarah::ui
