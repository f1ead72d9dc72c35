#pragma once

#include <menisca/detail/apps/case/case.hpp>
#include <menisca/detail/apps/case/zones/zone_keys.hpp>

namespace menisca {

/// A section of a kind such as "drop". The case has its domain and its sides already.
Body read_body(const std::string& kind, Section& section, const ReadPoint& optional_point,
               const Case& so_far);

/// The keys of [initial] that belong to no module. A file's path is relative to `folder`.
void read_initial(Section& section, const ReadPoint& optional_point, const Path& folder,
                  bool has_phase_field, Case& into);

}  // namespace menisca
