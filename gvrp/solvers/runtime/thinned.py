"""An evenly thinned record of bounded size, for a run's samples and snapshots."""

from typing import Generic, TypeVar

Item = TypeVar("Item")


class Thinned(Generic[Item]):
    """It always keeps its first and its latest item."""

    def __init__(self, most: int) -> None:
        self._most, self._stride, self._seen = most, 1, 0
        self._kept: list[Item] = []
        self._latest: list[Item] = []

    def add(self, item: Item) -> None:
        if len(self._kept) >= self._most - 1:
            self._kept, self._stride = self._kept[::2], 2 * self._stride
        if self._seen % self._stride == 0:
            self._kept.append(item)
            self._latest = []
        else:
            self._latest = [item]
        self._seen += 1

    def items(self) -> tuple[Item, ...]:
        return (*self._kept, *self._latest)
