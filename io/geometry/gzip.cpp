#define ZLIB_CONST
#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <memory>
#include <menisca/detail/core/parameters/bounds.hpp>
#include <menisca/detail/io/geometry/gzip.hpp>

namespace menisca {

bool is_gzip(const std::string& bytes) { return bytes.rfind("\x1F\x8B\x08", 0) == 0; }

std::string gunzip(const std::string& bytes, std::size_t limit) {
  constexpr int gzip_window = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string plain;
  std::array<char, 1 << 16> buffer{};
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = inflate(&stream, Z_NO_FLUSH);
    require_input(status == Z_OK || status == Z_STREAM_END,
                  "its gzip data is damaged or truncated");
    plain.append(buffer.data(), buffer.size() - stream.avail_out);
    require_input(plain.size() <= limit,
                  fmt::format("it unpacks to more than the limit of {} bytes", limit));
    // Parallel compressors write several members.
    if (status == Z_STREAM_END && stream.avail_in > 0 && *stream.next_in != 0)
      status = inflateReset(&stream);
  }
  return plain;
}

}  // namespace menisca
