"""The command inside Python: for an Application, and for a program with a script."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

from . import _scripts
from ._clingo_control import Control
from ._session import Logger, Session
from .errors import Error, InputError

BAD_INPUT = 65
STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGUSR1", "SIGUSR2")


class Flag:
    def __init__(self, value: bool = False) -> None:
        self.flag = value

    def __bool__(self) -> bool:
        return self.flag


@dataclass
class Option:
    group: str
    names: list[str]
    description: str
    parser: Callable[[str], bool]
    argument: str | None  # None for a flag
    may_repeat: bool = False


class ApplicationOptions:
    """An option is named "long" or "long,s", perhaps with ",@level" after it."""

    def __init__(self) -> None:
        self._options: list[Option] = []

    def add(self, group: str, option: str, description: str, parser: Callable[[str], bool],
            multi: bool = False, argument: str | None = None) -> None:
        names = self._names(option)
        self._options.append(Option(group, names, description, parser, argument or "ARG", multi))

    def add_flag(self, group: str, option: str, description: str, target: Flag) -> None:
        def switch(text: str) -> bool:
            target.flag = text in ("yes", "true", "on", "1")
            return target.flag or text in ("no", "false", "off", "0")

        self._options.append(Option(group, self._names(option), description, switch, None))

    @staticmethod
    def _names(option: str) -> list[str]:
        long, *short = (name.rstrip("!") for name in option.split(",") if not name.startswith("@"))
        return ["--" + long, *("-" + name for name in short)]

    def _take(self, arguments: Sequence[str]) -> list[str]:
        """Returns the arguments that are left for the command."""
        left: list[str] = []
        seen: set[str] = set()
        words = iter(arguments)
        for word in words:
            name, equals, value = word.partition("=") if word.startswith("--") else (word[:2], "", word[2:])
            option = next((option for option in self._options if name in option.names), None)
            if option is None:
                left += [word, *words] if word == "--" else [word]
                continue
            if not equals and not value:
                value = "yes" if option.argument is None else next(words, "")
            if option.names[0] in seen and not option.may_repeat:
                raise Error(f"{option.names[0]} is given twice")
            seen.add(option.names[0])
            if not option.parser(value):
                raise Error(f"bad value '{value}' for {option.names[0]}")
        return left

    def _help(self) -> str:
        lines = []
        for group in dict.fromkeys(option.group for option in self._options):
            lines += ["", f"{group}:"]
            lines += [f"  {','.join(option.names) + ' ' + (option.argument or ''):32}{option.description}"
                      for option in self._options if option.group == group]
        return "".join(line + "\n" for line in lines)


class Application:
    """It may have `main(control, files)`, `register_options(options)`, `validate_options()`,
    `print_model(model, printer)` and `logger(code, message)`, and `program_name`, `version` and
    `message_limit`."""


class CommandSession(Session):
    main: Callable[[list[str]], object] | None = None
    files: list[str] = []

    def begin_command(self, settings: dict[str, Any]) -> None:
        self.take_settings(settings)
        self.files = [os.fsdecode(name) for name in settings["files"]]
        self.is_hosted = True

    def run_main(self) -> bool | str:
        try:
            return self.main is not None and self.main(self.files) is not False
        except SystemExit as stop:
            return not stop.code or f"the program has ended itself with {stop.code}"
        except BaseException as error:
            cause = error if isinstance(error, InputError) else error.__cause__
            return str(cause) if isinstance(cause, InputError) else _scripts.describe(error)
        finally:
            self.close_open_run()
            sys.stdout.flush()


class CommandControl(Control):
    _session: CommandSession

    def _make_session(self, logger: Logger | None, message_limit: int) -> Session:
        return CommandSession(logger, message_limit, is_clingo=True)


def run_command(application: object, arguments: Sequence[str], texts: dict[bytes, bytes] | None) -> int:
    """With `texts`, it takes over from the command, which has read those and printed its first lines."""
    logger = getattr(application, "logger", None)
    control = CommandControl((), logger, getattr(application, "message_limit", 20))
    session = control._session
    session.print_model = getattr(application, "print_model", None)
    own_main = getattr(application, "main", None)

    def main(files: list[str]) -> bool:
        if own_main is not None:
            own_main(control, files if files != ["-"] or "-" in arguments else [])
        elif (scripted := _scripts.main_function("main") if session.has_script else None) is not None:
            scripted(control)
        elif session.print_model is not None:
            control.ground()
            control.solve()
        else:
            return False
        return True

    session.main = main
    name = getattr(application, "program_name", None)
    banner = f"{name} version {getattr(application, 'version', '5.8.0')}" if name else ""
    handlers = {number: signal.getsignal(number) for number in (getattr(signal, n) for n in STOP_SIGNALS)}
    sys.stdout.flush()
    try:
        return session.solver.run_command([os.fsencode(word) for word in arguments], banner,
                                          texts is not None, texts or {}, own_main is None, session)
    finally:
        session.is_hosted = False
        for number, handler in handlers.items():
            if handler is not None and threading.current_thread() is threading.main_thread():
                signal.signal(number, handler)


def clingo_main(application: object, arguments: Sequence[str] | None = None) -> int:
    """Runs the command with the application's main function and options, and returns its exit status."""
    options = ApplicationOptions()
    try:
        getattr(application, "register_options", lambda _: None)(options)
        left = options._take(sys.argv[1:] if arguments is None else arguments)
        wants_help = "--help" in left or "-h" in left
        if not wants_help and getattr(application, "validate_options", lambda: True)() is False:
            raise Error("the options are not valid")
    except Error as error:
        print(f"arete: error: {error}", file=sys.stderr)
        return BAD_INPUT
    status = run_command(application, left, None)
    if wants_help:
        print(options._help(), end="")
    return status


def take_over() -> NoReturn:
    """The command has become this interpreter: see python_handover.cpp."""
    words = sys.argv[3:]
    end = words.index("")
    texts = {}
    for name, descriptor in zip(words[:end:2], words[1:end:2]):
        with open(int(descriptor), "rb") as file:
            texts[os.fsencode(name)] = file.read()
    sys.argv = ["arete", *words[end + 1:]]
    _scripts.enable_python()
    sys.exit(run_command(None, sys.argv[1:], texts))
