#pragma once

// A module that is not part of Menisca: a dye that the flow carries, and that diffuses.

#include <menisca/core/registry.hpp>
#include <menisca/core/transfer.hpp>
#include <menisca/physics/module.hpp>
#include <menisca/physics/setting.hpp>
#include <menisca/physics/transport/fast_transport.hpp>

namespace tracer {
using namespace menisca;

struct Load {
  FieldView stored, dye;
  MENISCA_POINTWISE void operator()(Node node) const { dye(node) = stored(node); }
};

template <class Lattice>
struct Carry {
  FieldView dye, velocity, stored;
  double courant, diffusion;

  MENISCA_POINTWISE void operator()(Node node) const {
    const Stencil<Lattice> values = around<Lattice>(dye, node);
    stored(node) = values[0] + laplacian<Lattice>(values, diffusion) -
                   flux_divergence<Lattice>(values, 0, velocity, node, courant);
  }
};

class Tracer final : public Module {
 public:
  using Start = std::function<double(const Point&)>;

  Tracer(Registry& registry, const Setting& setting, double diffusivity, Start start)
      : stored_(registry.own("tracer", {"dye_stored", "1", Role::state})),
        dye_(registry.own("tracer", {"dye", "1", Role::shared})),
        velocity_(registry.read("tracer", "velocity")),
        courant_(setting.dt / setting.grid.spacing),
        diffusion_(diffusivity * courant_ / setting.grid.spacing),
        start_(std::move(start)) {}

  void initialise(const InitialState& /*state*/) override { assign(stored_, 0, start_); }

  Stages stages(Moment moment) override {
    if (moment == Moment::load) {
      return {node_stage({"tracer", "load", {reads(stored_), writes(dye_)}}, [this] {
        return Load{stored_.view(), dye_.view()};
      })};
    }
    if (moment != Moment::transport) return {};
    return {with_lattice(velocity_.components(), [this](auto lattice) {
      return node_stage(
          {"tracer", "carry", {reads_around(dye_), reads_around(velocity_), writes(stored_)}},
          [this] {
            return Carry<decltype(lattice)>{dye_.view(), velocity_.view(), stored_.view(), courant_,
                                            diffusion_};
          });
    })};
  }

 private:
  Field& stored_;
  Field& dye_;
  Field& velocity_;
  double courant_, diffusion_;
  Start start_;
};

}  // namespace tracer
