#include "ui/controls/method_menu.h"

#include <map>

#include "core/methods/registry.h"
#include "ui/qt_text.h"

namespace sarah::ui {

void addMethodActions(QMenu& menu, const QString& prefix,
                      const std::function<void(const std::string&)>& choose) {
  std::map<std::string, QMenu*> families;
  for (const MethodInfo& method : allMethods()) {
    QMenu*& family = families[method.family];
    if (family == nullptr) family = menu.addMenu(qt(method.family));
    family
        ->addAction(qt(method.name + "  –  " + method.summary), &menu,
                    [choose, id = method.id] { choose(id); })
        ->setObjectName(prefix + qt(method.id));
  }
}

}  // namespace sarah::ui
