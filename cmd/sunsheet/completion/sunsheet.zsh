#compdef sunsheet
# Completion of sunsheet for zsh.
_sunsheet() {
	local -a found
	found=(${(f)"$("${words[1]}" "${(@)words[2,CURRENT-1]}" ":${words[CURRENT]}" --generate-bash-completion 2>/dev/null)"})
	if (( $#found )); then
		compadd -a found
	else
		_files
	fi
}
if [[ $funcstack[1] == _sunsheet ]]; then
	_sunsheet "$@"
else
	compdef _sunsheet sunsheet
fi
