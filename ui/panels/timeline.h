#pragma once

#include <QLabel>
#include <QToolButton>

#include "ui/controls/value_slider.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

ValueSlider* makeTimelineSlider(Laboratory& lab);

/// The playback bar, whose slider scrubs all views together.
class Timeline : public QFrame {
  Q_OBJECT

 public:
  explicit Timeline(Laboratory& lab);

  /// A lesson has the button only where its step shows the scoreboard.
  void offerScores(bool always) { alwaysOffersScores_ = always; }
  void addButtons(const QWidgetList& beforeSlider, QWidget* speed);

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  void refresh();

  Laboratory* lab_;
  ValueSlider* slider_;
  QLabel* label_;
  QToolButton* scores_;
  bool alwaysOffersScores_ = true;
};

}  // namespace sarah::ui
