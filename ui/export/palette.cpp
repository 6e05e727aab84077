#include "ui/export/palette.h"

#include <libimagequant.h>

#include <memory>
#include <span>
#include <stdexcept>

namespace sarah::ui {

namespace {

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

}  // namespace

QList<QRgb> choosePalette(const QImage& image, int count, const QList<QRgb>& required) {
  const QImage bytes = image.convertToFormat(QImage::Format_RGBA8888);
  const Owned<liq_attr> settings(liq_attr_create(), liq_attr_destroy);
  liq_set_max_colors(settings.get(), count);
  const Owned<liq_image> source(
      liq_image_create_rgba(settings.get(), bytes.constBits(), bytes.width(), bytes.height(), 0),
      liq_image_destroy);
  const auto byte = [](int channel) { return static_cast<unsigned char>(channel); };
  for (const QRgb colour : required)
    liq_image_add_fixed_color(source.get(), {byte(qRed(colour)), byte(qGreen(colour)),
                                             byte(qBlue(colour)), byte(qAlpha(colour))});
  liq_result* result = nullptr;
  if (liq_image_quantize(source.get(), settings.get(), &result) != LIQ_OK)
    throw std::runtime_error("The image's colours could not be reduced to a palette.");
  const Owned<liq_result> owner(result, liq_result_destroy);
  const liq_palette* palette = liq_get_palette(result);
  QList<QRgb> colours;
  for (const liq_color& colour : std::span(palette->entries, palette->count))
    colours << qRgba(colour.r, colour.g, colour.b, colour.a);
  return colours;
}

}  // namespace sarah::ui
