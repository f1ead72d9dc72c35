#pragma once

#include <menisca/detail/physics/model/contract/module.hpp>

namespace menisca {

/// Beside a solid's steps, the velocity at the nodes is not free of divergence. It would thin the
/// liquid in places, and the local law would sharpen those into bubbles. So the liquid also flows
/// down a potential whose Laplacian is that divergence. Each step relaxes the potential once.
class Detour {
 public:
  Detour(Registry& registry, const Setting& setting, Field& phi, Field& stored_phi,
         Field& velocity);

  std::shared_ptr<Stage> load_stage();
  /// To come after the transport.
  std::shared_ptr<Stage> flow_stage();
  void reset();

 private:
  const Setting& setting_;
  Field &phi_, &stored_phi_, &velocity_, &stored_potential_, &potential_;
};

}  // namespace menisca
