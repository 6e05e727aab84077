#include "tests/support/packing.h"

#include <archive_entry.h>

namespace sarah::test {
namespace {

std::string written(archive* writer,
                    const std::vector<std::pair<std::string, std::string>>& files) {
  std::size_t room = 1000;
  for (const auto& [path, bytes] : files) room += bytes.size() + 1000;
  std::string out(room, '\0');
  std::size_t used = 0;
  archive_write_open_memory(writer, out.data(), out.size(), &used);
  for (const auto& [path, bytes] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_filetype(entry, AE_IFREG);
    if (!path.empty()) archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_size(entry, static_cast<la_int64_t>(bytes.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, bytes.data(), bytes.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return out.substr(0, used);
}

}  // namespace

std::string packed(const std::string& bytes, int filter) {
  archive* writer = archive_write_new();
  archive_write_add_filter(writer, filter);
  archive_write_set_format_raw(writer);
  return written(writer, {{"", bytes}});
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& files) {
  archive* writer = archive_write_new();
  archive_write_set_format_zip(writer);
  return written(writer, files);
}

}  // namespace sarah::test
