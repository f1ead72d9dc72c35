#pragma once

#include <menisca/detail/core/error.hpp>
#include <random>
#include <string>

namespace menisca {

/// The words with which bad input is refused, or none.
template <class Call>
std::string refusal_of(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

/// With a few bytes changed, left out or repeated, or with its end missing.
inline std::string damaged(std::string bytes, std::mt19937& random) {
  for (auto faults = 1 + random() % 3; faults > 0 && !bytes.empty(); --faults) {
    const std::size_t place = random() % bytes.size();
    switch (random() % 8) {
      case 0:
        bytes.resize(place);
        break;
      case 1:
        bytes.erase(place, random() % 60);
        break;
      case 2:
        bytes.insert(place, bytes.substr(random() % bytes.size(), random() % 60));
        break;
      default:
        bytes[place] = static_cast<char>(random() % 2 == 0 ? random() : 255);
    }
  }
  return bytes;
}

}  // namespace menisca
