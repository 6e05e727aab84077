#include "core/data/numpy_array.h"

#include <Eigen/Core>
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "core/data/limits.h"
#include "core/support/encoding.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::uint64_t bitsOf(std::string_view bytes, bool bigEndian) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k)
    bits = bits << 8U | static_cast<unsigned char>(bytes[bigEndian ? k : bytes.size() - 1 - k]);
  return bits;
}

/// What follows a key in the header, which is a Python dictionary. Empty if it is not there.
std::string_view after(std::string_view header, std::string_view key) {
  const std::size_t at = header.rfind(fmt::format("'{}':", key));
  return at == header.npos ? "" : trimmed(header.substr(at + key.size() + 3));
}

/// Takes the string in quotes that `text` starts with, after any commas and spaces.
std::optional<std::string_view> takeQuoted(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(", "), text.size()));
  if (!text.starts_with('\'') && !text.starts_with('"')) return std::nullopt;
  const std::size_t end = text.find(text[0], 1);
  if (end == text.npos) return std::nullopt;
  const std::string_view inside = text.substr(1, end - 1);
  text.remove_prefix(end + 1);
  return inside;
}

}  // namespace

NumpyArray::NumpyArray(std::string_view bytes, std::string name) : name_(std::move(name)) {
  if (!bytes.starts_with("\x93NUMPY") || bytes.size() < 12) refuseHeader();
  const std::size_t lengthBytes = bytes[6] == 1 ? 2 : 4;
  const std::size_t length = bitsOf(bytes.substr(8, lengthBytes), false);
  bytes.remove_prefix(8 + lengthBytes);
  if (length > bytes.size() || length + 12 > kMostHeaderBytes) refuseHeader();
  const std::string_view header = bytes.substr(0, length);
  data_ = bytes.substr(length);
  fortranOrder_ = after(header, "fortran_order").starts_with("True");
  if (!fortranOrder_ && !after(header, "fortran_order").starts_with("False")) refuseHeader();
  readTypes(after(header, "descr"));
  readShape(after(header, "shape"));
}

void NumpyArray::refuseHeader() const {
  refuse("{}: the header of this NumPy array is damaged, or describes nested records.", name_);
}

void NumpyArray::addType(std::string_view code) {
  if (code.size() < 2) refuseHeader();
  const double size = parseNumber(code.substr(2, code.find('[') - 2)).value_or(8);
  if (std::isnan(size) || size < 0 || size > static_cast<double>(limits::kLineBytes))
    refuseHeader();
  const Index bytes = static_cast<Index>(size) * (code[1] == 'U' ? 4 : 1);
  types_.push_back({code[1], bytes, code[0] == '>', itemBytes_});
  itemBytes_ += bytes;
}

void NumpyArray::readTypes(std::string_view description) {
  if (const auto plain = takeQuoted(description)) {
    addType(*plain);
    return;
  }
  if (!description.starts_with("[(")) refuseHeader();
  for (description.remove_prefix(1); !description.starts_with(']');) {
    if (!description.starts_with('(')) refuseHeader();
    description.remove_prefix(1);
    const auto field = takeQuoted(description);
    const auto code = takeQuoted(description);
    if (!field || !code || !description.starts_with(')')) refuseHeader();
    description.remove_prefix(std::min(description.find_first_not_of(", ", 1), description.size()));
    addType(*code);
    // A field without a name is padding.
    if (field->empty()) types_.pop_back();
    if (!field->empty()) fieldNames_.push_back(decodeText(*field, name_).text);
  }
  if (fieldNames_.empty()) refuseHeader();
}

void NumpyArray::readShape(std::string_view description) {
  constexpr std::size_t kMostAxes = 32;
  if (!description.starts_with('(') || description.find(')') == description.npos) refuseHeader();
  description = description.substr(1, description.find(')') - 1);
  auto columns = static_cast<double>(types_.size());
  double rows = 0;
  while (!trimmed(description).empty()) {
    const std::size_t end = std::min(description.find(','), description.size());
    // Python 2 wrote an L after each.
    const std::string_view word = description.substr(0, std::min(end, description.find('L')));
    const double length = parseNumber(trimmed(word)).value_or(-1);
    if (std::isnan(length) || length < 0 || length >= 1e18 || shape_.size() == kMostAxes)
      refuseHeader();
    (shape_.empty() ? rows : columns) = shape_.empty() ? length : columns * std::floor(length);
    shape_.push_back(static_cast<Index>(length));
    description.remove_prefix(std::min(end + 1, description.size()));
  }
  const bool fits = rows <= limits::kRows && columns <= limits::kColumns &&
                    rows * columns <= limits::kStoredValues;
  if (!fits) {
    refuse(
        "{}: its header announces {:.0f} rows of {:.0f} values, past the limit of {} rows, {} "
        "columns or {} values.",
        name_, rows, columns, limits::kRows, limits::kColumns, limits::kStoredValues);
  }
  columns_ = static_cast<Index>(columns);
  if (!fieldNames_.empty() && columns_ != std::ssize(types_)) refuseHeader();
}

void NumpyArray::checkValues() const {
  for (const Type& type : types_) {
    if (type.kind == 'O') {
      refuse(
          "{}: this array holds Python objects, which are never unpickled, since that could run "
          "any code. Save it with .astype(float), or with .astype(str) for names.",
          name_);
    }
    const bool sized = std::has_single_bit(static_cast<std::size_t>(type.bytes)) && type.bytes <= 8;
    const bool whole = type.kind == 'b' || type.kind == 'i' || type.kind == 'u';
    const bool numeric = sized && (whole || (type.kind == 'f' && type.bytes > 1));
    if (!numeric && ((type.kind != 'U' && type.kind != 'S') || type.bytes == 0)) {
      refuse(
          "{}: its values are of the type {}, neither real numbers nor text. Save it with "
          ".astype(float).",
          name_, inQuotes(fmt::format("{}{}", type.kind, type.bytes)));
    }
  }
  if (rows() * columns_ == 0) refuse("{}: the array has no rows of data.", name_);
  const Index items = rows() * (fieldNames_.empty() ? columns_ : 1);
  if (std::ssize(data_) / itemBytes_ < items)
    refuse("{}: the file is cut short: it holds less than its header announces.", name_);
  if (std::ssize(data_) > items * itemBytes_) {
    refuse(
        "{}: the file holds more than its header announces. If it has several arrays, save them "
        "with numpy.savez.",
        name_);
  }
}

bool NumpyArray::isText(Index column) const {
  return typeOf(column).kind == 'U' || typeOf(column).kind == 'S';
}

std::string_view NumpyArray::bytesOf(Index row, Index column) const {
  Index item = fieldNames_.empty() ? row * columns_ + column : row;
  if (fortranOrder_ && fieldNames_.empty()) {
    // Here the first axis changes fastest, but columns are counted with the last one fastest.
    item = 0;
    Index rest = column;
    for (std::size_t axis = shape_.size() - 1; axis > 0; --axis) {
      item = item * shape_[axis] + rest % shape_[axis];
      rest /= shape_[axis];
    }
    item = item * rows() + row;
  }
  return data_.substr(item * itemBytes_ + typeOf(column).offset, typeOf(column).bytes);
}

double NumpyArray::number(Index row, Index column) const {
  const Type& type = typeOf(column);
  const std::uint64_t bits = bitsOf(bytesOf(row, column), type.bigEndian);
  if (type.kind == 'i') {
    const auto unused = static_cast<unsigned>(64 - 8 * type.bytes);
    const std::int64_t withSign =
        static_cast<std::int64_t>(bits << unused) / (std::int64_t{1} << unused);
    return static_cast<double>(withSign);
  }
  if (type.kind != 'f') return static_cast<double>(bits);
  if (type.bytes == 8) return std::bit_cast<double>(bits);
  if (type.bytes == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  return static_cast<float>(Eigen::numext::bit_cast<Eigen::half>(static_cast<std::uint16_t>(bits)));
}

std::string NumpyArray::text(Index row, Index column) const {
  using namespace std::string_literals;
  const Type& type = typeOf(column);
  const std::string_view bytes = bytesOf(row, column);
  const std::string mark = type.bigEndian ? "\0\0\xFE\xFF"s : "\xFF\xFE\0\0"s;
  const std::string spelt =
      decodeText(type.kind == 'U' ? mark + std::string(bytes)
                                  : std::string(bytes.substr(0, bytes.find('\0'))),
                 name_)
          .text;
  return std::string(trimmed(spelt.c_str()));
}

}  // namespace sarah
