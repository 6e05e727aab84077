#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace sarah {

/// Fills a buffer from a stream, and returns how many bytes it wrote: fewer only at the end.
using ByteReader = std::function<std::size_t(char* buffer, std::size_t size)>;

/// Whether bytes that start like this are packed with gzip, bzip2 or xz.
bool isPacked(std::string_view head);

/// Unpacks `head` and then all that `rest` gives. It throws InputError, naming `name`, at any sign
/// of damage: a wrong checksum or length in any member, a sudden end, or junk after the last one.
ByteReader unpacking(std::string head, ByteReader rest, const std::string& name);

}  // namespace sarah
