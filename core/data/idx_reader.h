#pragma once

#include "core/data/byte_source.h"
#include "core/data/dataset.h"

namespace sarah {

/// Reads MNIST's format from its two files, given in either order.
Dataset readIdx(ByteSource& one, ByteSource& other);

/// The other file of the pair: "images-idx3" in the name stands for "labels-idx1", and back.
/// Throws InputError if it is not there.
std::filesystem::path idxPartner(const std::filesystem::path& path);

}  // namespace sarah
