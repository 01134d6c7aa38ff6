"""How amounts and times are written wherever a user reads them."""

from gvrp.model.instance import Instance


def clock_text(instance: Instance, minutes: float) -> str:
    """`08:30`, or a bare number on a plane, where time has no unit."""
    if instance.planar:
        return f"{minutes:.1f}"
    hours, rest = divmod(round(minutes), 60)
    return f"{hours:02d}:{rest:02d}"


def amount_text(amount: float, decimals: int = 1) -> str:
    """A fault too small for its decimals must not read as zero."""
    return f"{amount:,.{decimals}f}" if amount >= 10**-decimals else f"{amount:.1g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rules_text(instance: Instance) -> str:
    """The rules in force, in a line."""
    if instance.planar:
        return "plane rules: straight-line distances, every servable customer"
    wait = f"{instance.departure - instance.shift_start:g} min at the depot before leaving"
    if instance.rules.detour != 1:
        wait += f", roads {instance.rules.detour:g} times the great circle"
    if not instance.rules.published:
        return f"real rules: great-circle distances, {wait}, every servable customer"
    who = (
        "customers servable with at most one refuelling stop"
        if instance.left_out is None
        else "all customers but those the file excludes"
    )
    return f"published rules: the benchmarks' Earth radius, {wait}, {who}"
