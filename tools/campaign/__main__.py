"""Run a campaign, or what is left of it, and write its table and plots. See docs/campaigns.md."""
import argparse
import signal
import sys
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path

from . import CampaignError, checks, slurm, tables
from .definition import Campaign, read_campaign
from .execution import execute_all
from .files import write_whole
from .planning import plan
from .summary import gather


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("tools/campaign/run", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE.toml")
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="default: results/FILE")
    parser.add_argument("--only", action="append", metavar="PATTERN", help="only problems with such a name")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="instead of the file's")
    parser.add_argument("--array-size", type=int, metavar="N", help="most Slurm tasks; instead of the file's")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--jobs", type=int, default=1, metavar="N", help="runs at a time; default 1")
    mode.add_argument("--slurm", action="store_true", help="submit the runs as a job array, and wait")
    mode.add_argument("--report", action="store_true", help="run nothing; report on the stored results")
    arguments = parser.parse_args()
    if arguments.jobs < 1 or not (arguments.time_limit is None or 0 < arguments.time_limit < 1e9):
        parser.error("--jobs and --time-limit must be positive")
    if arguments.array_size is not None and arguments.array_size < 1:
        parser.error("--array-size must be positive")
    return arguments


def narrowed(campaign: Campaign, arguments: argparse.Namespace) -> Campaign:
    problems = [problem for problem in campaign.problems
                if any(fnmatch(problem.name, pattern) for pattern in arguments.only or ["*"])]
    if not problems:
        raise CampaignError("--only matches no problem")
    return replace(campaign, problems=problems, time_limit=arguments.time_limit or campaign.time_limit,
                   array_size=arguments.array_size or campaign.array_size)


def run_the_rest(campaign: Campaign, out: Path, arguments: argparse.Namespace) -> None:
    runs = plan(campaign, out)
    waiting = [run for run in runs if not run.is_done()]
    outdated = [Path(run.result_file) for run in waiting if Path(run.result_file).exists()]
    print(f"{len(runs) - len(waiting)} of {len(runs)} runs are done", flush=True)
    if outdated:
        print(f"{len(outdated)} results are of another solver, input or limit; they move to *.outdated")
    for path in outdated:
        path.replace(path.with_suffix(".outdated"))
    if waiting and arguments.slurm:
        slurm.submit(waiting, out, campaign.sbatch_flags, campaign.array_size)
    else:
        execute_all(waiting, arguments.jobs)


def report(campaign: Campaign, out: Path) -> bool:
    """Returns whether all is well."""
    summary = gather(campaign, out)
    if not summary.results:
        raise CampaignError(f"there are no results in {out}")
    faults = checks.faults(summary.results)
    if summary.missing:
        faults.append(f"{summary.missing} of the runs have no result")
    table = tables.as_markdown(summary, faults)
    write_whole(out / "table.md", table.encode())
    write_whole(out / "results.csv", tables.as_csv(summary.results).encode())
    print(f"\n{table}")
    try:
        from . import plots  # late, since matplotlib is slow to load and the runs can do without
    except ImportError as error:
        raise CampaignError(f"{error}; install python3-matplotlib, and add --report") from error
    plots.draw_all(summary, campaign.scatter, out)
    print(f"The table and the plots are in {out}")
    return not faults


def main() -> int:
    # Dying at once is safe at any moment, and takes the solvers along.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    arguments = read_arguments()
    try:
        campaign = narrowed(read_campaign(arguments.file), arguments)
        out = (arguments.out or Path("results", campaign.name)).resolve()
        if not arguments.report:
            run_the_rest(campaign, out, arguments)
        return 0 if report(campaign, out) else 1
    except (CampaignError, OSError) as error:
        print(f"campaign: error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
