#include "core/data/zip_file.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

#ifdef _WIN32
struct Utf8Names {};
#else
/// libarchive gives no path at all that the thread's locale cannot spell.
class Utf8Names {
 public:
  Utf8Names()
      : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)),
        before_(own_ != nullptr ? uselocale(own_) : nullptr) {}
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() {
    if (own_ == nullptr) return;
    uselocale(before_);
    freelocale(own_);
  }

 private:
  locale_t own_;
  locale_t before_;
};
#endif

}  // namespace

ZipFile::ZipFile(std::string name, std::string_view bytes, Monitor& monitor)
    : name_(std::move(name)), bytes_(bytes), monitor_(&monitor) {
  constexpr std::size_t kMostMembers = 10'000;
  const Reader reader = open();
  std::string path;
  for (Index size = 0; next(reader, path, size);) {
    members_.push_back(path);
    if (members_.size() > kMostMembers)
      refuse("{}: it holds more than the limit of {} files.", name_, kMostMembers);
  }
}

ZipFile::Reader ZipFile::open() const {
  const Reader reader(archive_read_new(), archive_read_free);
  // This reader starts from the directory at the end, so it notices a file that is cut short.
  archive_read_support_format_zip_seekable(reader.get());
  if (archive_read_open_memory(reader.get(), bytes_.data(), bytes_.size()) < ARCHIVE_WARN)
    refuseAsDamaged(reader);
  return reader;
}

bool ZipFile::next(const Reader& reader, std::string& path, Index& size) const {
  [[maybe_unused]] const Utf8Names locale;
  for (archive_entry* entry = nullptr;;) {
    monitor_->check();
    const int status = archive_read_next_header(reader.get(), &entry);
    if (status == ARCHIVE_EOF) return false;
    if (status < ARCHIVE_WARN) refuseAsDamaged(reader);
    if (archive_entry_is_encrypted(entry) != 0)
      refuse("{}: it is protected by a password. Save or pack it without one.", name_);
    if (archive_entry_filetype(entry) != AE_IFREG) continue;
    const char* spelt = archive_entry_pathname(entry);
    path = printable(spelt != nullptr ? spelt : "?", 1000);
    size = archive_entry_size(entry);
    return true;
  }
}

void ZipFile::refuseAsDamaged(const Reader& reader) const {
  const char* cause = archive_error_string(reader.get());
  constexpr std::string_view kUnknownMethod = "Unsupported ZIP compression method";
  if (const std::string_view text = cause != nullptr ? cause : "";
      text.starts_with(kUnknownMethod)) {
    const bool isDeflate64 = text.find("deflation-64") != text.npos;
    refuse(
        "{}: this zip is packed with {}, which SARAH Lab does not read. Unpack it, and open the "
        "data file inside.",
        name_,
        isDeflate64 ? "Deflate64"
                    : "the method" + printable(text.substr(kUnknownMethod.size()), 100));
  }
  refuse("{}: the zip file is damaged or cut short ({}).", name_,
         printable(trimmed(cause != nullptr ? cause : "it does not unpack"), 200));
}

bool ZipFile::has(std::string_view member) const {
  return std::ranges::find(members_, member) != members_.end();
}

std::string ZipFile::unpack(const std::string& member, Index most, bool whole) const {
  constexpr Index kBlockBytes = Index{1} << 18;
  const Reader reader = open();
  std::string path;
  Index announced = 0;
  while (path != member) {
    if (!next(reader, path, announced))
      refuse("{}: the file is damaged: its part {} is missing.", name_, inQuotes(member));
  }
  std::string bytes;
  while (!whole || (announced <= most && std::ssize(bytes) <= most)) {
    const Index kept = std::ssize(bytes);
    const Index wanted = whole ? kBlockBytes : most - kept;
    if (wanted == 0) return bytes;
    bytes.resize(kept + wanted);
    const la_ssize_t count = archive_read_data(reader.get(), bytes.data() + kept, wanted);
    if (count < 0) refuseAsDamaged(reader);
    bytes.resize(kept + count);
    if (count == 0) return bytes;
    monitor_->report(static_cast<double>(kept) /
                     static_cast<double>(std::max(announced, kept + 1)));
  }
  refuse("{}: its part {} unpacks to more than the limit of {} GiB.", name_, inQuotes(member),
         most >> 30);
}

std::string ZipFile::read(const std::string& member) const {
  return unpack(member, limits::kWholeFileBytes, true);
}

std::string ZipFile::readHead(const std::string& member, Index count) const {
  return unpack(member, count, false);
}

}  // namespace sarah
