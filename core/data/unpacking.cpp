#include "core/data/unpacking.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <cstdint>
#include <memory>
#include <span>

#include "core/support/errors.h"

// The three libraries are used directly, because libarchive checks neither gzip's CRC nor what
// follows a member.
namespace sarah {
namespace {

using namespace std::string_view_literals;

enum class Progress : std::uint8_t { Going, MemberEnded, Damaged };

/// Unpacks one member. It cannot move, since each library's state points back at it.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;
  /// Shortens both spans by what it has read and written.
  virtual Progress run(std::span<char>& in, std::span<char>& out) = 0;

 protected:
  /// The three libraries' streams have the same four fields, in types of their own.
  template <class Stream, class Call>
  static auto through(Stream& stream, std::span<char>& in, std::span<char>& out, Call call) {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(in.data());
    stream.avail_in = static_cast<decltype(stream.avail_in)>(in.size());
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
    stream.avail_out = static_cast<decltype(stream.avail_out)>(out.size());
    const auto status = call();
    in = in.last(stream.avail_in);
    out = out.last(stream.avail_out);
    return status;
  }
};

class Gzip final : public Codec {
 public:
  Gzip() {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }
  Progress run(std::span<char>& in, std::span<char>& out) override {
    const int status = through(stream_, in, out, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    if (status == Z_STREAM_END) return Progress::MemberEnded;
    return status == Z_OK || status == Z_BUF_ERROR ? Progress::Going : Progress::Damaged;
  }

 private:
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }
  Progress run(std::span<char>& in, std::span<char>& out) override {
    const int status = through(stream_, in, out, [&] { return BZ2_bzDecompress(&stream_); });
    if (status == BZ_STREAM_END) return Progress::MemberEnded;
    return status == BZ_OK ? Progress::Going : Progress::Damaged;
  }

 private:
  bz_stream stream_{};
};

class Xz final : public Codec {
 public:
  Xz() {
    constexpr std::uint64_t kMostMemory = std::uint64_t{2} << 30U;
    if (lzma_stream_decoder(&stream_, kMostMemory, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }
  Progress run(std::span<char>& in, std::span<char>& out) override {
    const lzma_ret status =
        through(stream_, in, out, [&] { return lzma_code(&stream_, LZMA_RUN); });
    if (status == LZMA_STREAM_END) return Progress::MemberEnded;
    return status == LZMA_OK || status == LZMA_BUF_ERROR ? Progress::Going : Progress::Damaged;
  }

 private:
  lzma_stream stream_ = LZMA_STREAM_INIT;
};

class Unpacker {
 public:
  Unpacker(std::string head, ByteReader rest, std::string name)
      : buffer_(std::move(head)),
        waiting_(buffer_),
        firstByte_(buffer_.at(0)),
        rest_(std::move(rest)),
        name_(std::move(name)) {}

  std::size_t read(char* buffer, std::size_t size) {
    std::span<char> out(buffer, size);
    while (!out.empty() && (codec_ || startMember())) {
      const bool hasInput = refill();
      const std::size_t room = out.size();
      const Progress progress = codec_->run(waiting_, out);
      if (progress == Progress::Damaged) fail("its packed data does not match its checksums");
      if (progress == Progress::MemberEnded) codec_.reset();
      if (progress == Progress::Going && !hasInput && out.size() == room)
        fail("it ends in the middle of its packed data");
    }
    return size - out.size();
  }

 private:
  bool refill() {
    constexpr std::size_t kUnpackingBlockBytes = std::size_t{1} << 16U;
    if (!waiting_.empty()) return true;
    buffer_.resize(kUnpackingBlockBytes);
    waiting_ = {buffer_.data(), rest_(buffer_.data(), kUnpackingBlockBytes)};
    return !waiting_.empty();
  }

  bool startMember() {
    // Some programs pad a file with zeros.
    while (refill() && waiting_[0] == 0) waiting_ = waiting_.subspan(1);
    if (waiting_.empty()) return false;
    if (waiting_[0] != firstByte_) fail("something else follows a packed part of it");
    if (firstByte_ == '\x1F') {
      codec_ = std::make_unique<Gzip>();
    } else if (firstByte_ == 'B') {
      codec_ = std::make_unique<Bzip2>();
    } else {
      codec_ = std::make_unique<Xz>();
    }
    return true;
  }

  [[noreturn]] void fail(std::string_view sign) const {
    refuse("{}: the file is damaged or cut short: {}. Fetch or pack it again.", name_, sign);
  }

  std::string buffer_;
  std::span<char> waiting_;
  char firstByte_;
  ByteReader rest_;
  std::string name_;
  std::unique_ptr<Codec> codec_;
};

}  // namespace

bool isPacked(std::string_view head) {
  const bool bzip2 = head.starts_with("BZh") && head.size() >= 10 &&
                     (head.substr(4, 6) == "1AY&SY" || head.substr(4, 6) == "\x17rE8P\x90");
  return bzip2 || head.starts_with("\x1F\x8B") || head.starts_with("\3757zXZ\0"sv);
}

ByteReader unpacking(std::string head, ByteReader rest, const std::string& name) {
  return [unpacker = std::make_shared<Unpacker>(std::move(head), std::move(rest), name)](
             char* buffer, std::size_t size) { return unpacker->read(buffer, size); };
}

}  // namespace sarah
