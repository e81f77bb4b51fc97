/**
 * Each script hands the line to `jobstream completion SHELL -- LINE`, so it never goes out of date. The answer's first
 * line is `files` if a file's name would do too, and the others are the completions, which are never evaluated.
 */

export const SCRIPTS = {
  bash: `_jobstream() {
  local kind line
  COMPREPLY=()
  {
    read -r kind
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <(jobstream completion bash -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  [[ $kind == files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _jobstream jobstream`,

  zsh: `#compdef jobstream
_jobstream() {
  local -a answer
  answer=("\${(@f)$(jobstream completion zsh -- "\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)}")
  compadd -M 'm:{a-zA-Z}={A-Za-z}' -- "\${(@)answer[2,-1]}" && return
  [[ $answer[1] == files ]] || return 1
  compset -P '*='
  _files
}
if [[ $funcstack[1] == _jobstream ]]; then _jobstream "$@"; else compdef _jobstream jobstream; fi`,

  fish: `function __jobstream_complete
  set -l answer (jobstream completion fish -- (commandline -cp | string collect) 2>/dev/null)
  if set -q answer[2]
    printf '%s\\n' $answer[2..-1]
  else if test "$answer[1]" = files
    set -l parts (string match -r -- '^(.*=)?(.*)$' (commandline -ct))
    set -l start (string match -r -- '^.*=' (commandline -ct))
    for path in (__fish_complete_path "$parts[-1]")
      printf '%s%s\\n' "$start" $path
    end
  end
end
complete -c jobstream -f -a '(__jobstream_complete)'`,
};

export type Shell = keyof typeof SCRIPTS;
