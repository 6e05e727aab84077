#include "core/data/byte_source.h"

#include <fstream>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::size_t kBlockBytes = std::size_t{1} << 18U;

}  // namespace

ByteSource::ByteSource(const std::filesystem::path& path, Monitor& monitor)
    : name_(pathText(path)), monitor_(&monitor), isFile_(true) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) refuse("{}: there is no such file.", name_);
  if (!std::filesystem::is_regular_file(path, error)) {
    refuse("{}: this is a folder or a device, not a file.", name_);
  }
  if (!std::ifstream(path)) refuse("{}: the file cannot be read. Check its permissions.", name_);
  packedSize_ = static_cast<Index>(std::filesystem::file_size(path, error));
  rewind();
}

ByteSource::ByteSource(std::string name, std::string_view bytes, Monitor& monitor)
    : name_(std::move(name)), monitor_(&monitor), memory_(bytes), packedSize_(std::ssize(bytes)) {
  rewind();
}

ByteReader ByteSource::openStored() {
  *storedRead_ = 0;
  if (!isFile_) {
    return [bytes = memory_, at = storedRead_](char* buffer, std::size_t size) {
      const std::size_t count = bytes.copy(buffer, size, static_cast<std::size_t>(*at));
      *at += static_cast<Index>(count);
      return count;
    };
  }
  const auto file = std::make_shared<std::ifstream>(toPath(name_), std::ios::binary);
  return [file, at = storedRead_, name = name_](char* buffer, std::size_t size) {
    if (file->read(buffer, static_cast<std::streamsize>(size)).bad())
      refuse("{}: the file could not be read to its end.", name);
    *at += file->gcount();
    return static_cast<std::size_t>(file->gcount());
  };
}

void ByteSource::rewind() {
  constexpr std::size_t kMagicBytes = 16;
  constexpr int kMostLayers = 4;
  reader_ = openStored();
  for (int layers = 0;; ++layers) {
    buffer_.resize(kMagicBytes);
    buffer_.resize(reader_(buffer_.data(), kMagicBytes));
    if (!isPacked(buffer_)) break;
    if (layers == kMostLayers) refuse("{}: it is packed more than {} times over.", name_, layers);
    isPacked_ = true;
    reader_ = unpacking(buffer_, std::move(reader_), name_);
  }
  consumed_ = 0;
  unpackedSize_ = std::ssize(buffer_);
  ended_ = false;
}

double ByteSource::shareRead() const {
  return static_cast<double>(*storedRead_ + 1) / static_cast<double>(packedSize_ + 1);
}

bool ByteSource::fill() {
  if (ended_) return false;
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + kBlockBytes);
  // After a fault, there is no more to be had.
  ended_ = true;
  const std::size_t count = reader_(buffer_.data() + kept, kBlockBytes);
  buffer_.resize(kept + count);
  unpackedSize_ += static_cast<Index>(count);
  if (unpackedSize_ > limits::kUnpackedBytes) {
    refuse("{}: it unpacks to more than the limit of {} GiB.", name_, limits::kUnpackedBytes >> 30);
  }
  monitor_->report(shareRead());
  ended_ = count == 0;
  return !ended_;
}

std::string_view ByteSource::peek(std::size_t count) {
  while (pending().size() < count && fill()) {
  }
  return pending().substr(0, count);
}

std::string_view ByteSource::rest() {
  while (packedSize_ <= limits::kWholeFileBytes && unpackedSize_ <= limits::kWholeFileBytes) {
    if (!fill()) return pending();
  }
  refuse("{}: a file of this kind may have {} GiB at most. Save larger data as LIBSVM text.", name_,
         limits::kWholeFileBytes >> 30);
}

void ByteSource::drain() {
  while (isPacked_ && fill()) consume(pending().size());
}

void ByteSource::replaceRest(std::string text, std::string encoding) {
  buffer_.swap(text);
  convertedFrom_ = std::move(encoding);
  consumed_ = 0;
}

std::optional<std::filesystem::path> findPackedOrPlain(std::filesystem::path path) {
  const std::filesystem::path given = path.extension();
  if (given == ".gz" || given == ".bz2" || given == ".xz") path.replace_extension();
  for (const char* suffix : {"", ".gz", ".bz2", ".xz"}) {
    std::filesystem::path candidate = path;
    candidate += suffix;
    if (std::error_code error; std::filesystem::is_regular_file(candidate, error)) return candidate;
  }
  return std::nullopt;
}

}  // namespace sarah
