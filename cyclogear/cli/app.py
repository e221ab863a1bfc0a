"""The commands and their help. Flags are made from the specs' fields, so they cannot drift from them."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from cyclogear import speedups
from cyclogear.commands.registry import COMMANDS, spec_type
from cyclogear.errors import DesignError
from cyclogear.export.spec import FILES, OutputSpec
from cyclogear.inputs.options import REQUIRED, Option, flag, options_of, written
from cyclogear.inputs.values import refuse_bare_inches
from cyclogear.version import __version__

_ABOUT = "Cycloidal gears, reducers and planetary machines, checked before they are written. Lengths are in mm."
_COMPARE = "Which gearbox to build: every kind that we make, sized for one job, in one table."
_COMPARE_EXAMPLES = ["compare 50 --motor nema17 --torque 4 -o kinds.html", "compare 20 --torque 2 --diameter 70 --json"]
_MORE = "More options"
_RUN_OPTIONS = {
    "output": (
        list[str] | None,
        ("--output", "-o"),
        "PATH",
        "A file (its ending picks the format), a folder ending in /, or - for standard output. Repeatable.",
    ),
    "save": (str | None, ("--save",), "FILE.toml", "Keep the design as a file that `build` makes again."),
    "json": (bool, ("--json",), None, "Print the report as JSON in place of a drawing."),
    "verbose": (bool, ("--verbose", "-v"), None, "Print every figure in the summary."),
    "quiet": (bool, ("--quiet", "-q"), None, "Print only warnings and errors."),
}


def run_app(arguments: list[str]) -> None:
    """Parse a command line and run it. Ends in SystemExit."""
    app = typer.Typer(
        help=_ABOUT,
        epilog=_examples(
            [*(f"{name} {command.examples[0]}" for name, command in COMMANDS.items()), _COMPARE_EXAMPLES[0]]
        ),
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_top)
    groups = {
        "": app,
        "mechanism": typer.Typer(help="Planetary gearboxes, and machines to print and crank.", no_args_is_help=True),
    }
    app.add_typer(groups["mechanism"], name="mechanism")
    for name, command in COMMANDS.items():
        group, _, word = name.rpartition(" ")
        function = _generator(name) if speedups.needs_flags(word, arguments) else _unused
        examples = _examples([f"{name} {example}" for example in command.examples])
        groups[group].command(word, help=command.summary, epilog=examples)(function)
    comparer = _comparer() if speedups.needs_flags("compare", arguments) else _unused
    app.command("compare", help=_COMPARE, epilog=_examples(_COMPARE_EXAMPLES))(comparer)
    build: Callable[..., None] = _build if speedups.needs_flags("build", arguments) else _unused
    app.command("build", help=_build.__doc__, epilog=_examples(["build examples/clock.toml -o build/"]))(build)
    app(_with_job_count(arguments), prog_name="cyclogear")


def _with_job_count(arguments: list[str]) -> list[str]:
    """`--jobs` may stand without a number, as it may for make. Typer has no such options."""
    if arguments[:1] != ["build"]:
        return arguments
    following = [*arguments[1:], ""]
    bare = (
        word in ("--jobs", "-j") and not after.lstrip("-").isdigit()
        for word, after in zip(arguments, following, strict=True)
    )
    return ["--jobs=0" if is_bare else word for word, is_bare in zip(arguments, bare, strict=True)]


def _build(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Design files, in TOML.", show_default=False)],
    output: Annotated[str, typer.Option("--output", "-o", metavar="DIR", help="Gets a folder for each design.")],
    formats: Annotated[
        list[str] | None, typer.Option("--format", metavar="NAME", help="In place of the files' formats. Repeatable.")
    ] = None,
    jobs: Annotated[
        str | None,
        typer.Option(
            "--jobs", "-j", metavar="N", help="Processes to use; alone, all cores. Default: up to 4, for many designs."
        ),
    ] = None,
    ignore_checks: Annotated[
        bool, typer.Option("--ignore-checks", help="Write files although a check failed.")
    ] = False,
    json: Annotated[bool, typer.Option("--json", help="Print every design's report as JSON.")] = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print only warnings and errors.")] = False,
) -> None:
    """Build the designs of one or more design files."""
    from cyclogear.cli.batch import build_files

    build_files(files, output, formats or [], jobs, ignore_checks, json, quiet)


def _examples(lines: list[str]) -> str:
    return "\n\n".join(["Examples:", *(f"cyclogear {line}" for line in lines)])


def _show_version(asked: bool) -> None:
    if asked:
        print(f"cyclogear {__version__}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _unused() -> None:
    pass


def _generator(command: str) -> Callable[..., None]:
    """A function whose signature tells typer a generating command's arguments and flags."""
    kind = spec_type(command)

    def function(**given: Any) -> None:
        from cyclogear.cli.generate import generate

        spec, output = kind(**_chosen(kind, given)), OutputSpec(**_chosen(OutputSpec, given))
        generate(spec, output, **{name: given[name] for name in _RUN_OPTIONS})

    def listed(options: type) -> list[inspect.Parameter]:
        """The help opens with the options that have no panel."""
        return [
            _parameter(name, option._replace(panel="" if name in COMMANDS[command].usual else option.panel or _MORE))
            for name, option in options_of(options).items()
        ]

    parameters = listed(kind)
    for name, (annotation, flags, metavar, text) in _RUN_OPTIONS.items():
        panel = None if name == "output" else FILES
        described = typer.Option(
            False if annotation is bool else None, *flags, metavar=metavar, help=text, rich_help_panel=panel
        )
        parameters.append(
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=described, annotation=annotation)
        )
    parameters += listed(OutputSpec)
    return _signed(function, parameters)


def _comparer() -> Callable[..., None]:
    """The same for the comparison."""
    from cyclogear.commands.gearbox.spec import CompareSpec

    def function(**given: Any) -> None:
        from cyclogear.cli.compare import run

        run(CompareSpec(**_chosen(CompareSpec, given)).job, given["json"], given["output"])

    as_json = typer.Option(False, "--json", help="Print JSON, with every figure of each design.")
    parameters = [_parameter(name, option) for name, option in options_of(CompareSpec).items()]
    page = typer.Option(None, "--output", "-o", metavar="FILE.html", help="A page with the machines side by side.")
    for name, described, annotation in (("output", page, str | None), ("json", as_json, bool)):
        parameters.append(
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=described, annotation=annotation)
        )
    return _signed(function, parameters)


def _chosen(options: type, given: dict[str, Any]) -> dict[str, Any]:
    chosen = {name: given[name] for name in options_of(options) if given[name] not in (None, [])}
    for name, text in chosen.items():
        # A module is never in inches. Design files keep reading such a fraction as mm, as they always have.
        if options_of(options)[name].metavar == "MM" and "module" not in name and isinstance(text, str):
            try:
                refuse_bare_inches(text)
            except DesignError as error:
                raise DesignError(f"{flag(name)}: {error}") from None
    return chosen


def _signed(function: Callable[..., None], parameters: list[inspect.Parameter]) -> Callable[..., None]:
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return function


def _parameter(name: str, option: Option) -> inspect.Parameter:
    """Values reach the spec as they were typed, for it to read."""
    annotation: object
    if option.default is REQUIRED:
        annotation, described = str, typer.Argument(..., metavar=name.upper(), help=option.help, show_default=False)
    elif not option.metavar:
        annotation = bool
        described = typer.Option(False, flag(name), help=option.help, rich_help_panel=option.panel or None)
    else:
        annotation = list[str] | None if option.default == () else str | None
        text = option.help if option.default in (None, ()) else f"{option.help} Default: {written(option.default)}."
        is_choice = "|" in option.metavar

        def complete(incomplete: str) -> list[str]:
            return [word for word in option.words if word.startswith(incomplete)]

        described = typer.Option(
            None,
            flag(name),
            metavar="NAME" if is_choice else option.metavar,
            help=f"{text} One of {', '.join(option.words)}." if is_choice else text,
            rich_help_panel=option.panel or None,
            autocompletion=complete if option.words else None,
        )
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=described, annotation=annotation)
