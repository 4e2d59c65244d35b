"""The settings that may change between solves, under clingo's keys. Each that has an effect is a flag."""

from collections.abc import Iterator
from typing import Any

from .errors import Error

FLAGS = {
    "solve": {"models": "models", "opt_mode": "opt-mode", "opt_strategy": "opt-strategy",
              "enum_mode": "enum-mode", "project": "project", "parallel_mode": "threads"},
    "solver": {"opt_strategy": "opt-strategy", "heuristic": "heuristic", "seed": "seed",
               "dom_mod": "dom-mod"},
}
# These only tune clasp.
IGNORED = {
    "": "configuration share learn_explicit sat_prepro stats parse_ext parse_maxsat",
    "solve": "global_restarts distribute integrate solve_limit",
    "asp": "trans_ext eq backprop no_gamma eq_dfs dlp_old_map",
    "solver": "opt_usc_shrink opt_heuristic restart_on_model lookahead init_moms score_res score_other "
              "sign_def sign_fix berk_huang vsids_acids vsids_progress nant save_progress init_watches "
              "update_mode acyc_prop no_lookback forget_on_step strengthen otfs update_lbd update_act "
              "reverse_arcs contraction loops partial_check sign_def_disj rand_freq rand_prob restarts "
              "reset_restarts local_restarts counter_restarts block_restarts shuffle deletion del_grow "
              "del_cfl del_init del_estimate del_max del_glue del_on_restart",
}
GROUPS = ("solve", "asp", "solver")


class Settings:
    """The values of all keys."""

    def __init__(self, as_text: bool) -> None:
        self.flags: dict[str, Any] = {}
        self.ignored: dict[tuple[str, str], str] = {}
        self.as_text = as_text
        self._given: dict[str, Any] = {}

    def start_from(self, flags: dict[str, str]) -> None:
        self._given = flags
        self.flags = dict(flags)

    def overrides(self) -> list[str]:
        return [f"--{flag}={value}" for flag, value in self.flags.items() if value != self._given[flag]]


class Configuration:
    """A group of keys. Each has an attribute, and a bad value is reported by the next solve."""

    __slots__ = ("_settings", "_group")
    _settings: Settings
    _group: str

    def __init__(self, settings: Settings, group: str = "") -> None:
        object.__setattr__(self, "_settings", settings)
        object.__setattr__(self, "_group", group)

    @property
    def keys(self) -> list[str]:
        return [*(FLAGS.get(self._group, ()) if self._group else GROUPS), *IGNORED[self._group].split()]

    @property
    def is_array(self) -> bool:
        """As in clingo, `solver` has an entry for each thread. Here all are the same."""
        return self._group == "solver"

    def description(self, name: str) -> str:
        self._require(name)
        flag = FLAGS.get(self._group, {}).get(name)
        return "A group of keys" if name in GROUPS else f"As the flag --{flag}" if flag else "Has no effect"

    def __len__(self) -> int:
        return int(str(self._settings.flags["threads"]).split(",")[0]) if self.is_array else 0

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, index: int) -> "Configuration":
        if not 0 <= index < len(self):
            raise IndexError(f"there is no entry {index}")
        return self

    def __iter__(self) -> Iterator["Configuration"]:
        return (self for _ in range(len(self)))

    def __getattr__(self, name: str) -> Any:
        self._require(name)
        if name in GROUPS:
            return Configuration(self._settings, name)
        flag = FLAGS.get(self._group, {}).get(name)
        return self._settings.flags[flag] if flag else self._settings.ignored.get((self._group, name), "")

    def __setattr__(self, name: str, value: object) -> None:
        self._require(name)
        if name in GROUPS:
            raise AttributeError(f"'{name}' is a group of keys")
        if name == "solve_limit" and any(part != "umax" for part in str(value).split(",")):
            raise Error("solve_limit is not supported; use a handle's wait() and cancel()")
        flag = FLAGS.get(self._group, {}).get(name)
        if flag:
            self._settings.flags[flag] = str(value) if self._settings.as_text else value
        else:
            self._settings.ignored[self._group, name] = str(value)

    def _require(self, name: str) -> None:
        if name.startswith("_") or name not in self.keys:
            raise AttributeError(f"the configuration has no key '{name}' here")
