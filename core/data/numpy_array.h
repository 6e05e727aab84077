#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"

namespace sarah {

/// An array in NumPy's .npy format, seen as a table: its first axis gives the rows, and its other
/// axes, or the fields of its records, give the columns. It refers to the file's bytes.
class NumpyArray {
 public:
  /// More than any header that is read.
  static constexpr Index kMostHeaderBytes = Index{1} << 18;

  /// Reads only the header. Throws InputError if that is damaged, or announces too much.
  NumpyArray(std::string_view bytes, std::string name);

  Index rows() const { return shape_.empty() ? 0 : shape_[0]; }
  Index columns() const { return columns_; }
  /// The names of a record's fields; empty for a plain array.
  const std::vector<std::string>& fieldNames() const { return fieldNames_; }

  /// Throws InputError unless all values are there, and are numbers or text. Objects are refused,
  /// since to unpickle them is to run the file's code.
  void checkValues() const;
  bool isText(Index column) const;
  double number(Index row, Index column) const;
  std::string text(Index row, Index column) const;

 private:
  struct Type {
    char kind = 'f';
    Index bytes = 0;
    bool bigEndian = false;
    /// Within a record.
    Index offset = 0;
  };

  void readTypes(std::string_view description);
  void addType(std::string_view code);
  void readShape(std::string_view description);
  const Type& typeOf(Index column) const { return types_[fieldNames_.empty() ? 0 : column]; }
  std::string_view bytesOf(Index row, Index column) const;
  [[noreturn]] void refuseHeader() const;

  std::string name_;
  std::string_view data_;
  std::vector<Index> shape_;
  std::vector<Type> types_;
  std::vector<std::string> fieldNames_;
  Index itemBytes_ = 0;
  Index columns_ = 1;
  bool fortranOrder_ = false;
};

}  // namespace sarah
