"""The scaling plot."""

from pathlib import Path

from benchmarks.measure import Run


def plot_scaling(curves: dict[str, list[tuple[int, Run]]], path: Path) -> None:
    import matplotlib

    matplotlib.use("svg")
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "matfact"})
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(1, 2, figsize=(10, 4), layout="constrained")
    for plot, measure, exponent in zip(axes, ("seconds", "megabytes"), (3, 2), strict=True):
        for name, curve in curves.items():
            plot.loglog([size for size, _ in curve], [getattr(run, measure) for _, run in curve], "o-", label=name)
        top = max(getattr(run, measure) for curve in curves.values() for _, run in curve)
        plot.loglog([200, 1000], [2 * top / 5**exponent, 2 * top], "k:", label=f"slope of N^{exponent}")
        plot.set(xlabel="states N", ylabel=measure)
        plot.set_xticks([100, 200, 500, 1000], ["100", "200", "500", "1000"], minor=False)
        plot.set_xticks([], minor=True)
        plot.legend(fontsize="x-small")
    figure.savefig(path, metadata={"Date": None, "Creator": None})
