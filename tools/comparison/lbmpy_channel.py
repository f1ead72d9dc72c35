"""lbmpy's two-field Allen-Cahn model, tuned, on the channel that menisca-benchmark times."""

import time
from typing import Any

import numpy as np
import pystencils as ps
from lbmpy import (
    LBMConfig,
    LBMOptimisation,
    LBStencil,
    Method,
    Stencil,
    create_lb_method,
    create_lb_update_rule,
)
from lbmpy.boundaries import LatticeBoltzmannBoundaryHandling, NoSlip
from lbmpy.phasefield_allen_cahn import kernel_equations as equations
from lbmpy.phasefield_allen_cahn.contact_angle import ContactAngle
from lbmpy.phasefield_allen_cahn.parameter_calculation import AllenCahnParameters
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets
from pystencils.boundaries.boundaryhandling import BoundaryHandling
from sympy import symbols

THICKNESS = 5


class Channel:
    """Half a drop on the floor, a thousand times denser than its gas."""

    def __init__(self, cells: tuple[int, ...]) -> None:
        self.cells = cells
        supported = get_supported_instruction_sets()
        # The last of the list, "avx512vl", is only 256 bits wide.
        self.instructions: str = "avx512" if "avx512" in supported else supported[-1]
        self.stencil = LBStencil(Stencil.D2Q9 if len(cells) == 2 else Stencil.D3Q19)
        # The smallest lattice that lbmpy's authors use for the phase field in 3D.
        self.phase_stencil = LBStencil(Stencil.D2Q9 if len(cells) == 2 else Stencil.D3Q15)
        self.parameters = AllenCahnParameters(1, 1e-3, 1e-2, 1e-4, 1e-5, 0.02, 0, THICKNESS)
        self.values = {str(name): value for name, value in self.parameters.parameter_map().items()}
        self.data = ps.create_data_handling(
            cells, periodicity=(True, False, True)[: len(cells)], default_layout="fzyx"
        )
        sizes = {"g": self.stencil.Q, "h": self.phase_stencil.Q, "phi": 1}
        self.fields = {"u": self.add_field("u", len(cells))}
        for name, size in sizes.items():
            self.fields[name] = self.add_field(name, size)
            self.fields[name + "_next"] = self.add_field(name + "_next", size)

        phase_method, self.phase_kernel = self.make_phase_kernel()
        flow_method, self.flow_kernel = self.make_flow_kernel()
        self.phase_walls = LatticeBoltzmannBoundaryHandling(
            phase_method, self.data, "h", name="h_walls", openmp=False
        )
        self.flow_walls = LatticeBoltzmannBoundaryHandling(
            flow_method, self.data, "g", name="g_walls", openmp=False, streaming_pattern="push"
        )
        self.wetting = BoundaryHandling(self.data, "phi", self.stencil, openmp=False)
        for y in (0, -1):
            wall = ps.make_slice[:, y] if len(cells) == 2 else ps.make_slice[:, y, :]
            self.phase_walls.set_boundary(NoSlip(), wall)
            self.flow_walls.set_boundary(NoSlip(), wall)
            self.wetting.set_boundary(ContactAngle(105, THICKNESS), wall)
        self.halos = {
            "h": self.data.synchronization_function(["h"], self.phase_stencil.name),
            "g": self.data.synchronization_function(["g"], self.stencil.name),
            "phi": self.data.synchronization_function(["phi"]),
        }
        self.place_drop(phase_method)

    def add_field(self, name: str, size: int) -> Any:
        field = self.data.add_array(name, values_per_cell=size, alignment=64)
        self.data.fill(name, 0.0, ghost_layers=True)
        return field

    def compiled(self, rule: Any) -> Any:
        vectors = {
            "instruction_set": self.instructions,
            "assume_aligned": True,
            "assume_inner_stride_one": True,
            "assume_sufficient_line_padding": True,
        }
        config = ps.CreateKernelConfig(cpu_vectorize_info=vectors)
        return ps.create_kernel(ps.simp.sympy_cse(rule), config=config).compile()

    def rule_of(self, config: Any, name: str) -> Any:
        arrays = LBMOptimisation(
            symbolic_field=self.fields[name], symbolic_temporary_field=self.fields[name + "_next"]
        )
        return create_lb_update_rule(lbm_config=config, lbm_optimisation=arrays)

    def make_phase_kernel(self) -> tuple[Any, Any]:
        rate = self.parameters.omega_phi
        config = LBMConfig(
            stencil=self.phase_stencil,
            method=Method.MRT,
            compressible=True,
            weighted=True,
            zero_centered=False,
            delta_equilibrium=False,
            force=symbols(f"F_:{len(self.cells)}"),
            velocity_input=self.fields["u"],
            relaxation_rates=[0] + [rate] * len(self.cells) + [1] * self.higher_moments(),
            output={"density": self.fields["phi_next"]},
        )
        force = equations.interface_tracking_force(
            self.fields["phi"], self.phase_stencil, self.parameters
        )
        rule = equations.add_interface_tracking_force(self.rule_of(config, "h"), force)
        return create_lb_method(lbm_config=config), self.compiled(rule)

    def higher_moments(self) -> int:
        return int(self.phase_stencil.Q) - 1 - len(self.cells)

    def make_flow_kernel(self) -> tuple[Any, Any]:
        phi = self.fields["phi"]
        config = LBMConfig(
            stencil=self.stencil,
            method=Method.MRT,
            compressible=False,
            weighted=True,
            relaxation_rate=self.parameters.omega(phi),
            force=symbols(f"F_:{len(self.cells)}"),
            output={"velocity": self.fields["u"]},
            kernel_type="collide_stream_push",
        )
        method = create_lb_method(lbm_config=config)
        force = equations.hydrodynamic_force_assignments(
            self.fields["u"], phi, method, self.parameters, [0, 0, 0]
        )
        rule = equations.add_hydrodynamic_force(
            self.rule_of(config, "g"), force, phi, self.fields["g"], self.parameters
        )
        return method, self.compiled(rule)

    def place_drop(self, phase_method: Any) -> None:
        centre = (self.cells[0] / 2, 0, self.cells[-1] / 2)
        for block in self.data.iterate(ghost_layers=True):
            squares = [(x - at) ** 2 for x, at in zip(block.midpoint_arrays, centre, strict=False)]
            depth = 0.35 * min(self.cells[:2]) - np.sqrt(sum(squares))
            block["phi"][...] = 0.5 + 0.5 * np.tanh(2 * depth / THICKNESS)
        start = equations.initializer_kernel_phase_field_lb(
            phase_method, self.fields["phi"], self.fields["u"], self.fields["h"], self.parameters
        )
        self.run(ps.create_kernel(start).compile())

    def run(self, kernel: Any) -> None:
        self.data.run_kernel(kernel, **self.values)

    def step(self) -> None:
        self.halos["h"]()
        self.phase_walls()
        self.run(self.phase_kernel)
        self.data.swap("h", "h_next")
        self.data.swap("phi", "phi_next")
        self.halos["phi"]()
        self.wetting()
        self.run(self.flow_kernel)
        self.data.swap("g", "g_next")
        self.halos["g"]()
        self.flow_walls()

    def speed(self, seconds: float) -> float:
        """Million nodes a second: the median of five timings, as in menisca-benchmark."""
        self.step()
        speeds = []
        for _ in range(5):
            start, steps = time.perf_counter(), 0
            while (elapsed := time.perf_counter() - start) < seconds / 5:
                self.step()
                steps += 1
            speeds.append(float(np.prod(self.cells)) * steps / elapsed / 1e6)
        if not np.isfinite(self.data.gather_array("phi")).all():
            raise ArithmeticError("lbmpy's run has diverged, so its timing means nothing")
        return float(np.median(speeds))
