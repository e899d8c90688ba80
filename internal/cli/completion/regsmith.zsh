#compdef regsmith
_regsmith() {
	local -a found
	found=(${(f)"$(${words[1]} __complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
	if (( ${#found} )); then
		compadd -U -- $found
	else
		_files
	fi
}
if [[ ${funcstack[1]} == _regsmith ]]; then
	_regsmith "$@"
else
	compdef _regsmith regsmith
fi
