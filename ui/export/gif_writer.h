#pragma once

#include <QByteArray>
#include <QImage>
#include <memory>

namespace sarah::ui {

/// Builds a looping GIF in memory. Each frame stores only the pixels that have changed. Its
/// functions throw std::runtime_error.
class GifWriter {
 public:
  /// All frames share one palette. It is made from `sample`, and includes `required`.
  GifWriter(const QImage& sample, const QList<QRgb>& required);
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;
  ~GifWriter();

  /// An opaque image of the sample's size.
  void add(const QImage& frame, int hundredthsOfASecond);
  QByteArray finish();

 private:
  struct Encoder;

  QList<QRgb> palette_;
  QByteArray bytes_;
  std::unique_ptr<Encoder> encoder_;
};

}  // namespace sarah::ui
