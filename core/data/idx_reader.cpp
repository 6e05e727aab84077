#include "core/data/idx_reader.h"

#include <bit>
#include <cmath>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::uint64_t bigEndian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (const char byte : bytes) value = value << 8U | static_cast<unsigned char>(byte);
  return value;
}

/// The items of an IDX file, read one at a time, so that a header that lies allocates nothing.
class IdxStream {
 public:
  explicit IdxStream(ByteSource& source) : source_(source) {
    const std::string magic(take(4));
    type_ = magic[2];
    dimensions_ = static_cast<unsigned char>(magic[3]);
    if (magic[0] != 0 || magic[1] != 0 || valueBytes() == 0 || dimensions_ < 1) {
      refuse("{}: this is not an IDX file.", source.name());
    }
    items_ = static_cast<Index>(bigEndian(take(4)));
    for (int k = 1; k < dimensions_ && width_ <= limits::kFeatures; ++k)
      width_ *= static_cast<Index>(bigEndian(take(4)));
    if (items_ > limits::kRows || width_ > limits::kFeatures ||
        items_ * width_ > limits::kStoredValues) {
      refuse(
          "{}: its header announces {} items of {} values, past the limit of {} rows, {} features "
          "or {} values.",
          source.name(), items_, width_, limits::kRows, limits::kFeatures, limits::kStoredValues);
    }
    if (items_ * width_ == 0) refuse("{}: the file has no rows of data.", source.name());
  }

  const std::string& name() const { return source_.name(); }
  int dimensions() const { return dimensions_; }
  Index items() const { return items_; }

  template <class Visit>
  void readItem(Index item, Visit visit) {
    const std::size_t size = valueBytes();
    const std::string_view bytes = take(size * static_cast<std::size_t>(width_));
    for (Index j = 0; j < width_; ++j) {
      const double value =
          decode(bigEndian(bytes.substr(static_cast<std::size_t>(j) * size, size)));
      if (!std::isfinite(value))
        refuse("{}: item {} has a value that is NaN or infinite.", name(), item + 1);
      visit(j, value);
    }
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view bytes = source_.peek(count);
    if (bytes.size() < count)
      refuse("{}: the file is cut short: it holds less than its header announces.", name());
    source_.consume(count);
    return bytes;
  }

  std::size_t valueBytes() const {
    if (type_ == 0x08 || type_ == 0x09) return 1;
    if (type_ == 0x0C || type_ == 0x0D) return 4;
    if (type_ == 0x0B) return 2;
    return type_ == 0x0E ? 8 : 0;
  }

  double decode(std::uint64_t bits) const {
    if (type_ == 0x08) return static_cast<double>(bits);
    if (type_ == 0x09) return static_cast<std::int8_t>(bits);
    if (type_ == 0x0B) return static_cast<std::int16_t>(bits);
    if (type_ == 0x0C) return static_cast<std::int32_t>(bits);
    return type_ == 0x0D ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                         : std::bit_cast<double>(bits);
  }

  ByteSource& source_;
  char type_ = 0;
  int dimensions_ = 0;
  Index items_ = 0;
  Index width_ = 1;
};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  if (const std::size_t at = text.rfind(from); at != text.npos) text.replace(at, from.size(), to);
  return text;
}

}  // namespace

Dataset readIdx(ByteSource& one, ByteSource& other) {
  IdxStream first(one);
  IdxStream second(other);
  IdxStream& images = first.dimensions() > 1 ? first : second;
  IdxStream& labels = first.dimensions() > 1 ? second : first;
  if (images.dimensions() == 1 || labels.dimensions() != 1) {
    refuse("{} and {}: one must hold images, and the other their labels.", one.name(),
           other.name());
  }
  if (images.items() != labels.items()) {
    refuse("{} has {} images, but {} has {} labels.", images.name(), images.items(), labels.name(),
           labels.items());
  }
  Dataset data;
  for (Index item = 0; item < images.items(); ++item) {
    images.readItem(item, [&](Index j, double value) { data.features.append(j, value); });
    data.features.endRow();
    labels.readItem(item, [&](Index, double value) { data.labels.push_back(value); });
  }
  one.drain();
  other.drain();
  return data;
}

std::filesystem::path idxPartner(const std::filesystem::path& path) {
  const std::string name = pathText(path.filename());
  const std::string wanted = name.find("images") != name.npos
                                 ? replaced(replaced(name, "images", "labels"), "idx3", "idx1")
                                 : replaced(replaced(name, "labels", "images"), "idx1", "idx3");
  const auto partner = findPackedOrPlain(path.parent_path() / toPath(wanted));
  if (wanted == name || !partner) {
    refuse(
        "{}: IDX data is two files in one folder, named like train-images-idx3-ubyte and "
        "train-labels-idx1-ubyte. The other one was not found.",
        pathText(path));
  }
  return *partner;
}

}  // namespace sarah
