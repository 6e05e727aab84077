#pragma once

#include "core/data/byte_source.h"
#include "core/data/dataset.h"

namespace sarah {

/// A LIBSVM file with its indices as written: index j is column j. Whether they count from 0 or 1
/// is decided over the training and test files together.
struct LibsvmFile {
  Dataset data;
  bool usesIndexZero = false;
};

/// Reads lines of "label index:value …". Throws InputError with the line and the cause.
LibsvmFile readLibsvm(ByteSource& source);

}  // namespace sarah
