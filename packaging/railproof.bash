# shellcheck shell=bash
# Completes commands and options from the program's own help, and else file names.

_railproof() {
  local word=${COMP_WORDS[COMP_CWORD]} choices
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -n '/^subcommands:/I,$s/^  \([a-z]\+\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*')
  else
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -F -- "$3 " |
      grep -oE '\{[a-z,]+\}' | tr '{,}' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _railproof railproof
