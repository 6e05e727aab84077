#pragma once

#include <QCheckBox>

#include "core/data/import_report.h"

namespace sarah::ui {

/// A tick box for each reading that a file's report offers. It is hidden while there is none.
class OfferList : public QWidget {
  Q_OBJECT

 public:
  OfferList();
  /// Those that are ticked stay, although a file that is read with them offers them no more.
  void showOffers(const std::vector<ImportOffer>& offers);
  void clear();
  /// The choices with the ticked offers.
  ImportChoices addedTo(ImportChoices choices) const;

 signals:
  void changed();

 private:
  struct Entry {
    ImportOffer offer;
    QCheckBox* box;
  };

  std::vector<Entry> entries_;
};

}  // namespace sarah::ui
