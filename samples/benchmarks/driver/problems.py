"""What each peer is asked to generate."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from driver import law, tracking
from driver.algebra import Algebra, Vector
from driver.machines import MACHINES
from driver.systems import SYSTEMS


@dataclass(frozen=True)
class Problem:
    """A step from the state, the signals and the memory to the input and the next memory."""

    states: int
    signals: int
    inputs: int
    start: list[float]
    step: Callable[[Algebra, Vector, Vector], tuple[Vector, Vector]]

    @property
    def given(self) -> int:
        """The length of the array that holds the state and then the signals."""
        return self.states + self.signals


PROBLEMS = {
    name: Problem(system.states, 0, system.inputs, law.start(system), partial(law.step, system))
    for name, system in SYSTEMS.items()
} | {
    name: Problem(
        machine.states,
        3 * machine.outputs,
        machine.outputs,
        tracking.start(machine),
        partial(tracking.step, machine),
    )
    for name, machine in MACHINES.items()
}
