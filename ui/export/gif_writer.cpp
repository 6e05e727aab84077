#include "ui/export/gif_writer.h"

#include <cgif.h>

#include <stdexcept>
#include <vector>

#include "ui/export/palette.h"

namespace sarah::ui {
namespace {

constexpr const char* kFailure = "The animation could not be encoded as GIF.";

}  // namespace

struct GifWriter::Encoder {
  std::vector<std::uint8_t> colours;
  std::unique_ptr<CGIF, decltype(&cgif_close)> gif{nullptr, cgif_close};
};

// One of the 256 places stays free, to mark a pixel as unchanged.
GifWriter::GifWriter(const QImage& sample, const QList<QRgb>& required)
    : palette_(choosePalette(sample, 255, required)), encoder_(std::make_unique<Encoder>()) {
  for (const QRgb colour : palette_) {
    for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)})
      encoder_->colours.push_back(static_cast<std::uint8_t>(channel));
  }
  CGIF_Config config{};
  config.pGlobalPalette = encoder_->colours.data();
  config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette_.size());
  config.attrFlags = CGIF_ATTR_IS_ANIMATED;
  config.width = static_cast<std::uint16_t>(sample.width());
  config.height = static_cast<std::uint16_t>(sample.height());
  config.pContext = &bytes_;
  config.pWriteFn = [](void* bytes, const std::uint8_t* more, std::size_t count) {
    try {
      static_cast<QByteArray*>(bytes)->append(QByteArrayView(more, static_cast<qsizetype>(count)));
      return 0;
    } catch (const std::bad_alloc&) {
      return -1;
    }
  };
  encoder_->gif.reset(cgif_newgif(&config));
  if (!encoder_->gif) throw std::runtime_error(kFailure);
}

GifWriter::~GifWriter() = default;

void GifWriter::add(const QImage& frame, int hundredthsOfASecond) {
  // With no dithering, what stands still in the figure keeps its pixels.
  const QImage indexed =
      frame.convertToFormat(QImage::Format_ARGB32)
          .convertToFormat(QImage::Format_Indexed8, palette_, Qt::ThresholdDither);
  std::vector<std::uint8_t> pixels;
  for (int y = 0; y < indexed.height(); ++y)
    pixels.insert(pixels.end(), indexed.constScanLine(y),
                  indexed.constScanLine(y) + indexed.width());
  CGIF_FrameConfig config{};
  config.pImageData = pixels.data();
  config.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
  config.delay = static_cast<std::uint16_t>(hundredthsOfASecond);
  if (cgif_addframe(encoder_->gif.get(), &config) != CGIF_OK) throw std::runtime_error(kFailure);
}

QByteArray GifWriter::finish() {
  if (cgif_close(encoder_->gif.release()) != CGIF_OK) throw std::runtime_error(kFailure);
  return bytes_;
}

}  // namespace sarah::ui
