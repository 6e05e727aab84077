#pragma once

#include <QFrame>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "ui/model/laboratory.h"
#include "ui/plot/plot_model.h"
#include "ui/text/side_text.h"

class QMenu;

namespace sarah::ui {

/// Adds the method's summary and its pseudocode.
void addRule(SideText& text, const MethodSpec& spec);

/// One method's name, visibility and parameters. Its controls all come from its description.
class MethodCard : public QFrame {
  Q_OBJECT

 public:
  MethodCard(Laboratory& lab, std::size_t index);

  /// Whether it has the controls that `spec` needs.
  bool suits(const MethodSpec& spec) const;

 protected:
  /// Pointing at its name brings its curves forward, and a click leads to its label.
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QWidget* makeMenuButton();
  void addScriptActions(QMenu& menu);
  QHBoxLayout* makeHeading();
  void addParameters();
  void refresh();
  void editEntry(const QString& name, const std::function<void(MethodEntry&)>& change);

  Laboratory* lab_;
  std::size_t index_;
  /// The method as it was when the card was made.
  MethodSpec madeFor_;
  QToolButton* shown_;
  QToolButton* fold_;
  QWidget* body_ = new QWidget;
  QToolButton* swatch_;
  /// The settings that are rarely changed.
  QWidget* rare_ = nullptr;
  QAction* showRare_ = nullptr;
  /// What the swatch shows.
  Stroke stroke_;
  QLabel* name_;
  QLabel* summary_;
  QLabel* trouble_;
  QLabel* rule_;
  QAction* paperChoice_ = nullptr;
};

}  // namespace sarah::ui
