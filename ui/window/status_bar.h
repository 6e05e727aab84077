#pragma once

#include <QLabel>
#include <QProgressBar>
#include <QStatusBar>
#include <QToolButton>

#include "ui/model/errand.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// The problem's constants, and the progress of whatever is being computed, with a way to stop it.
class StatusBar : public QStatusBar {
  Q_OBJECT

 public:
  StatusBar(Laboratory& lab, Errand& errand);

  /// A lesson has it only for a message, or for an errand that can be stopped.
  enum class Presence : std::uint8_t { Always, ForNews, Hidden };
  void setPresence(Presence presence);

 private:
  void showFacts();
  void showActivity();
  void followPresence();

  Laboratory* lab_;
  Errand* errand_;
  QLabel* facts_;
  QLabel* activity_;
  QProgressBar* progress_;
  QToolButton* stop_;
  QTimer ticker_;
  Presence presence_ = Presence::Always;
};

}  // namespace sarah::ui
