#pragma once

#include <menisca/io/files.hpp>

namespace menisca {

/// Runs the figure script on a sweep's folder. Without Python or matplotlib, says so and goes on.
void draw_figures(const std::string& app, const Path& folder);

}  // namespace menisca
