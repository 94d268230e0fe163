# Completion of sunsheet for bash.
_sunsheet() {
	local word
	COMPREPLY=()
	while IFS= read -r word; do
		COMPREPLY+=("$word")
	done < <("${COMP_WORDS[0]}" "${COMP_WORDS[@]:1:COMP_CWORD-1}" ":${COMP_WORDS[COMP_CWORD]}" --generate-bash-completion 2>/dev/null)
}
complete -o default -F _sunsheet sunsheet
