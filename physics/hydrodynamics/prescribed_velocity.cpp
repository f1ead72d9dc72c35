#include <menisca/core/lattice.hpp>
#include <menisca/physics/hydrodynamics/hydrodynamics.hpp>

namespace menisca {
namespace flow_kernels {

template <int Dimensions>
struct Uniform {
  FieldView velocity;
  Point value;
  MENISCA_POINTWISE void operator()(Node node) const {
    unroll<Dimensions>([&](int axis) { velocity(node, axis) = value[axis]; });
  }
};

}  // namespace flow_kernels

namespace {

constexpr const char* velocity_owner = "prescribed velocity";

class PrescribedVelocity final : public Module {
 public:
  PrescribedVelocity(Registry& registry, const Setting& setting)
      : velocity_(registry.own(velocity_owner, {"velocity", "m s-1", Role::shared, Shape::vector})),
        value_(setting.problem.prescribed_velocity) {}

  Stages stages(Moment moment) override {
    if (moment != Moment::flow && moment != Moment::output) return {};
    return {with_lattice(velocity_.components(), [&](auto lattice) {
      return node_stage({velocity_owner, "set", {writes(velocity_)}}, [this] {
        return flow_kernels::Uniform<decltype(lattice)::dimensions>{velocity_.view(), value_};
      });
    })};
  }

 private:
  Field& velocity_;
  Point value_;
};

}  // namespace

std::unique_ptr<Module> prescribed_velocity_module(Registry& registry, const Setting& setting) {
  return std::make_unique<PrescribedVelocity>(registry, setting);
}

}  // namespace menisca
