#pragma once

#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// A question with choices. Once it is answered, any choice can be clicked to read its reply.
class PredictionBox : public TintedBox {
  Q_OBJECT

 public:
  struct Headings {
    QString open;
    QString skipped;
    QString right;
  };

  /// While it is `open`, nothing gives the answer away. `choice` is the student's, if any.
  PredictionBox(ProseContext& context, Prediction prediction, const Headings& headings, bool open,
                std::optional<std::size_t> choice);

  bool offers(std::size_t choice) const { return open_ && choice < prediction_.choices.size(); }

 signals:
  void chosen(std::size_t choice);

 private:
  void addChoice(std::size_t index, bool own);

  Prediction prediction_;
  bool open_;
};

}  // namespace sarah::ui
