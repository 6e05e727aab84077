#include "core/data/byte_source.h"

#include <archive.h>

#include <fstream>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::size_t kBlockBytes = std::size_t{1} << 18U;

}  // namespace

void ByteSource::ArchiveCloser::operator()(archive* handle) const {
  archive_read_free(handle);
}

ByteSource::ByteSource(const std::filesystem::path& path, Monitor& monitor)
    : name_(pathText(path)), monitor_(&monitor), isFile_(true) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) refuse("{}: there is no such file.", name_);
  if (!std::filesystem::is_regular_file(path, error)) {
    refuse("{}: this is a folder or a device, not a file.", name_);
  }
  if (!std::ifstream(path)) refuse("{}: the file cannot be read. Check its permissions.", name_);
  packedSize_ = static_cast<Index>(std::filesystem::file_size(path, error));
  createReader();
#ifdef _WIN32
  openFirstEntry(archive_read_open_filename_w(archive_.get(), path.c_str(), kBlockBytes));
#else
  openFirstEntry(archive_read_open_filename(archive_.get(), path.c_str(), kBlockBytes));
#endif
}

ByteSource::ByteSource(std::string name, std::string_view bytes, Monitor& monitor)
    : name_(std::move(name)), monitor_(&monitor), packedSize_(std::ssize(bytes)) {
  createReader();
  openFirstEntry(archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()));
}

void ByteSource::createReader() {
  archive_.reset(archive_read_new());
  // These three alone: some of libarchive's other filters start external programs.
  archive_read_support_filter_gzip(archive_.get());
  archive_read_support_filter_bzip2(archive_.get());
  archive_read_support_filter_xz(archive_.get());
  archive_read_support_format_empty(archive_.get());
  archive_read_support_format_raw(archive_.get());
}

void ByteSource::openFirstEntry(int openStatus) {
  if (openStatus < ARCHIVE_WARN) refuseAsDamaged();
  archive_entry* entry = nullptr;
  const int status = archive_read_next_header(archive_.get(), &entry);
  if (status < ARCHIVE_WARN) refuseAsDamaged();
  ended_ = status == ARCHIVE_EOF;
}

void ByteSource::refuseAsDamaged() const {
  const char* cause = archive_error_string(archive_.get());
  refuse("{}: the file is damaged or cut short ({}).", name_,
         cause != nullptr ? cause : "it does not unpack");
}

double ByteSource::shareRead() const {
  return static_cast<double>(archive_filter_bytes(archive_.get(), -1) + 1) /
         static_cast<double>(packedSize_ + 1);
}

bool ByteSource::fill() {
  if (ended_) return false;
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + kBlockBytes);
  const la_ssize_t count = archive_read_data(archive_.get(), buffer_.data() + kept, kBlockBytes);
  if (count < 0) refuseAsDamaged();
  buffer_.resize(kept + static_cast<std::size_t>(count));
  unpackedSize_ += count;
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
