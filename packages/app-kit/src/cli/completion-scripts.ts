export const SHELLS = ["bash", "zsh", "fish", "powershell"] as const;

/** The scripts call `PROGRAM __complete WORD… =CURRENT`: some shells drop an empty argument. */
export const COMPLETE_REQUEST = "__complete";

/** yargs has no script for PowerShell, and its script for bash fails on the bash 3 of macOS. */
export function completionScript(shell: (typeof SHELLS)[number], program: string): string {
  const name = `_${program.replaceAll("-", "_")}`;
  const ask = `${program} ${COMPLETE_REQUEST}`;
  switch (shell) {
    case "bash":
      return `${name}() {
  local words=("\${COMP_WORDS[@]:1:COMP_CWORD-1}")
  local IFS=$'\\n'
  COMPREPLY=($(${ask} "\${words[@]}" "=\${COMP_WORDS[COMP_CWORD]}" 2>/dev/null))
}
complete -o default -F ${name} ${program}
`;
    case "zsh":
      return `#compdef ${program}
${name}() {
  local -a offers
  offers=(\${(f)"$(${ask} "\${(@)words[2,CURRENT-1]}" "=$PREFIX" 2>/dev/null)"})
  compadd -a offers || _files
}
if [[ $funcstack[1] == ${name} ]]; then ${name} "$@"; else compdef ${name} ${program}; fi
`;
    case "fish":
      return `function ${name}
  set -l current (commandline -ct)
  ${ask} (commandline -opc)[2..] "=$current" 2>/dev/null | string match '*'
  or __fish_complete_path "$current"
end
complete -c ${program} -f -a '(${name})'
`;
    case "powershell":
      return `Register-ArgumentCompleter -Native -CommandName ${program} -ScriptBlock {
  param($current, $ast, $cursor)
  $words = @($ast.CommandElements | Select-Object -Skip 1 |
    Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  ${ask} @words "=$current"
}
`;
  }
}
