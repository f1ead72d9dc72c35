#pragma once

#include <string>

namespace menisca {

bool is_gzip(const std::string& bytes);

/// Throws an InputError for damaged data, and as soon as there are more than `limit` bytes.
std::string gunzip(const std::string& bytes, std::size_t limit);

}  // namespace menisca
