#include "ui/data/offer_list.h"

#include "ui/controls/widgets.h"
#include "ui/look/icons.h"
#include "ui/qt_text.h"

namespace sarah::ui {

OfferList::OfferList() {
  columnIn(this, 0, 4);
  hide();
}

void OfferList::showOffers(const std::vector<ImportOffer>& offers) {
  std::erase_if(entries_, [&](const Entry& entry) {
    const bool gone = !entry.box->isChecked() && std::ranges::count(offers, entry.offer) == 0;
    if (gone) delete entry.box;
    return gone;
  });
  for (const ImportOffer& offer : offers) {
    if (std::ranges::count(entries_, offer, &Entry::offer) > 0) continue;
    auto* box = new QCheckBox(qt(offer.action).replace('&', "&&"));
    const bool splits = !offer.testRows.empty();
    box->setObjectName(splits ? "offer-split" : "offer-code");
    describe(*box, qt(offer.action),
             splits ? "Train on the other rows, and measure the test error on these"
                    : "Treat such cells like empty ones");
    // A code that stays a number spoils the fit, so this must not pass for a routine note.
    if (!splits) box->setIcon(icon(Glyph::Warning));
    connect(box, &QCheckBox::clicked, this, &OfferList::changed);
    layout()->addWidget(box);
    entries_.push_back({offer, box});
  }
  setVisible(!entries_.empty());
}

void OfferList::clear() {
  for (const Entry& entry : entries_) entry.box->setChecked(false);
  showOffers({});
}

ImportChoices OfferList::addedTo(ImportChoices choices) const {
  for (const auto& [offer, box] : entries_) {
    if (!box->isChecked()) continue;
    std::ranges::copy(offer.missingCodes, std::back_inserter(choices.missingCodes));
    if (!offer.testRows.empty()) choices.testRows = offer.testRows;
    if (!offer.numberColumn.empty())
      choices.columns.try_emplace(offer.numberColumn, ColumnRole::Number);
  }
  return choices;
}

}  // namespace sarah::ui
