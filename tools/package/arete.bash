# shellcheck shell=bash
# Completes the flags that arete --help lists, and otherwise file names.
_arete() {
  local word=${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  [[ $word == -* ]] || return 0
  mapfile -t COMPREPLY < <(compgen -W "$("$1" --help | sed -n 's/^  \(-.,\)\?\(--[a-z-]*\).*/\2/p')" -- "$word")
}
complete -o default -F _arete arete
